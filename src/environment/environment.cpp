#include "base/disk_cache.hpp"
#include "base/files.hpp"
#include "environment/convolve.hpp"
#include "environment/data.hpp"
#include "environment/light_directions.hpp"
#include "environment/response_table.hpp"
#include "environment/studio.hpp"
#include "image/color.hpp"
#include "image/decode.hpp"

#include <algorithm>

namespace sconce {
namespace {

using Data = Environment::Data;

/// Raise it when the layout, the filtering, the BRDF or the studio changes.
constexpr std::uint32_t kCacheVersion = 1;
constexpr std::size_t kTexelSize = 4 * sizeof(std::uint16_t);

void appendHalves(Bytes& storage, std::span<const glm::vec3> texels, float scale) {
    std::vector<std::array<std::uint16_t, 4>> halves(texels.size());
    std::ranges::transform(texels, halves.begin(), [&](const glm::vec3& texel) {
        return std::array{toHalf(texel.r / scale), toHalf(texel.g / scale), toHalf(texel.b / scale), toHalf(1)};
    });
    append(storage, bytesOf(halves));
}

/// The scale, the specular levels, the irradiance, the response table and the light directions, one after another.
Bytes prefilter(const Cube& mirror, ThreadPool& pool) {
    constexpr float kLargestStored = 32768;
    float scale = 1;
    for (const glm::vec3& texel : mirror.texels) {
        scale = std::max({scale, texel.r / kLargestStored, texel.g / kLargestStored, texel.b / kLargestStored});
    }
    Bytes storage;
    append(storage, bytesOfValue(scale));
    appendHalves(storage, mirror.texels, scale);
    const Convolver convolver(mirror);
    for (std::uint32_t level = 1; level < shader::kSpecularLevels; ++level) {
        appendHalves(storage, convolver.specular(mirror.size >> level, shader::roughnessOfLevel(level), pool).texels,
                     scale);
    }
    appendHalves(storage, convolver.irradiance(Data::kIrradianceSize, pool).texels, scale);
    appendHalves(storage, computeResponseTable(pool), 1);
    append(storage, bytesOf(chooseLightDirections(mirror)));
    return storage;
}

std::shared_ptr<const Data> prepare(std::uint64_t key, const std::function<Cube(ThreadPool&)>& makeMirror,
                                    std::function<HdrImage()> panorama, const EnvironmentOptions& options) {
    auto data = std::make_shared<Data>();
    data->panorama = std::move(panorama);
    const CacheEntry entry(options.cacheFolder, "environment", kCacheVersion, key);
    if (std::optional<Bytes> cached = entry.load()) {
        data->storage = std::move(*cached);
    } else {
        ThreadPool pool(options.threads);
        data->storage = prefilter(makeMirror(pool), pool);
        entry.store(data->storage);
    }

    data->scale = readValue<float>(data->storage, 0);
    std::size_t at = sizeof(float);
    const auto take = [&](std::size_t faces, std::size_t side) {
        const ByteView part = slice(data->storage, at, faces * side * side * kTexelSize);
        at += part.size();
        return part;
    };
    for (std::uint32_t level = 0; level < shader::kSpecularLevels; ++level) {
        data->specular[level] = take(6, Data::kSpecularSize >> level);
    }
    data->irradiance = take(6, Data::kIrradianceSize);
    data->responseTable = take(1, shader::kResponseTableSize);
    data->lightDirections = slice(data->storage, at, shader::kLightDirections * sizeof(glm::vec4));
    return data;
}

/// One bad pixel would spread over every blurred level.
HdrImage withoutBadPixels(HdrImage panorama) {
    constexpr float kBrightest = 1e9F;
    for (float& channel : panorama.channels) {
        channel = std::isfinite(channel) ? std::clamp(channel, 0.0F, kBrightest) : 0;
    }
    return panorama;
}

std::shared_ptr<const Data> preparePanorama(std::uint64_t key, const std::function<HdrImage()>& decode,
                                            const EnvironmentOptions& options) {
    const auto makeMirror = [&](ThreadPool& pool) { return cubeFromPanorama(decode(), Data::kSpecularSize, pool); };
    return prepare(key, makeMirror, decode, options);
}

HdrImage studioPanorama() {
    HdrImage panorama(1024, 512);
    for (std::uint32_t y = 0; y < panorama.height; ++y) {
        for (std::uint32_t x = 0; x < panorama.width; ++x) {
            const float radiance = studioRadiance(
                panoramaDirection((glm::vec2(x, y) + 0.5F) / glm::vec2(panorama.width, panorama.height)));
            std::ranges::copy(std::array{radiance, radiance, radiance, 1.0F}, panorama.pixel(x, y).begin());
        }
    }
    return panorama;
}

} // namespace

std::vector<std::uint16_t> toHalves(const HdrImage& image, float scale) {
    std::vector<std::uint16_t> halves(image.channels.size());
    std::ranges::transform(image.channels, halves.begin(), [&](float channel) { return toHalf(channel / scale); });
    return halves;
}

Environment Environment::studio(const EnvironmentOptions& options) {
    const auto makeMirror = [](ThreadPool& pool) {
        return sampleCube(Data::kSpecularSize, [](const glm::vec3& d) { return glm::vec3(studioRadiance(d)); }, pool);
    };
    return Environment(prepare(0, makeMirror, studioPanorama, options));
}

Environment Environment::load(const std::filesystem::path& path, const EnvironmentOptions& options) {
    const auto file = std::make_shared<const Bytes>(readFile(confined(path, options.confine)));
    const auto decode = [file, name = path.string()] {
        return withoutBadPixels(blaming(name, [&] { return decodeHdrImage(*file); }));
    };
    return Environment(preparePanorama(hashBytes(*file), decode, options));
}

Environment Environment::fromPanorama(HdrImage panorama, const EnvironmentOptions& options) {
    if (panorama.empty() || panorama.channels.size() != std::size_t{panorama.width} * panorama.height * 4) {
        failArgument("a panorama needs pixels, and four channels for each");
    }
    const auto kept = std::make_shared<const HdrImage>(withoutBadPixels(std::move(panorama)));
    return Environment(
        preparePanorama(hashBytes(bytesOf(kept->channels), kept->width), [kept] { return *kept; }, options));
}

} // namespace sconce
