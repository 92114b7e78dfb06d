#include "meshfile/pictures.hpp"

#include "image/color.hpp"
#include "image/decode.hpp"

namespace sconce::meshfile {
namespace {

constexpr std::string_view kWithoutPicture = "the material is drawn without it";
constexpr std::size_t kGreen = 1;
constexpr std::size_t kBlue = 2;
constexpr std::size_t kAlpha = 3;

void copyChannel(const Image& from, std::size_t fromChannel, Image& to, std::size_t toChannel) {
    for (std::uint32_t y = 0; y < to.height; ++y) {
        for (std::uint32_t x = 0; x < to.width; ++x) {
            to.pixel(x, y)[toChannel] = from.pixel(x * from.width / to.width, y * from.height / to.height)[fromChannel];
        }
    }
}

struct Coverage {
    std::size_t clear = 0;
    std::size_t partial = 0;
    std::size_t solid = 0;

    explicit Coverage(const Image& image) {
        for (std::size_t i = kAlpha; i < image.channels.size(); i += 4) {
            clear += image.channels[i] < 16 ? 1 : 0;
            solid += image.channels[i] >= 240 ? 1 : 0;
        }
        partial = image.channels.size() / 4 - clear - solid;
    }

    bool opaque() const { return clear + partial == 0; }
    /// Holes, with little between them and the rest but their edges.
    bool cutOut() const { return clear > partial && solid > partial; }
};

/// A normal map's texels point out of the surface, and so are blue on the whole.
bool holdsNormals(const Image& image) {
    glm::dvec3 sum(0);
    for (std::size_t i = 0; i < image.channels.size(); i += 4) {
        sum += glm::dvec3(image.channels[i], image.channels[i + kGreen], image.channels[i + kBlue]);
    }
    const glm::dvec3 mean = sum / (static_cast<double>(image.width) * image.height);
    return mean.b > 180 && mean.b > std::max(mean.r, mean.g) + 20;
}

void normalsFromHeights(const Image& heights, Image& normals) {
    // The format gives heights no unit. White stands above black by this share of the picture's side.
    constexpr float kRelief = 0.01F;
    const std::uint32_t width = heights.width;
    const std::uint32_t height = heights.height;
    const auto at = [&](std::uint32_t x, std::uint32_t y) {
        return static_cast<float>(heights.pixel(x % width, y % height)[kGreen]) / 255 * kRelief;
    };
    for (std::uint32_t y = 0; y < height; ++y) {
        for (std::uint32_t x = 0; x < width; ++x) {
            const float right = (at(x + 1, y) - at(x + width - 1, y)) * static_cast<float>(width) / 2;
            const float up = (at(x, y + height - 1) - at(x, y + 1)) * static_cast<float>(height) / 2;
            const glm::vec3 normal = glm::normalize(glm::vec3(-right, -up, 1));
            for (int c = 0; c < 3; ++c) {
                normals.pixel(x, y)[c] = toByte(normal[c] * 0.5F + 0.5F);
            }
        }
    }
}

} // namespace

Pictures::Pictures(const std::vector<const TextureMap*>& maps, const Reading& reading) : reading_(reading) {
    // Each failed search lists folders, which a file could otherwise ask for without end.
    constexpr std::size_t kMostFailures = 200;
    std::size_t failures = 0;
    std::map<std::filesystem::path, std::uint32_t> sourceOfPath;
    std::vector<std::pair<std::string, Bytes>> files;
    // Every picture is measured before the first is decoded.
    for (const TextureMap* map : maps) {
        if (map->file.empty() || !sourceOfName_.try_emplace(map->file, kNone).second) {
            continue;
        }
        const bool opened = reading.warnings.forgiving(kWithoutPicture, [&] {
            const std::filesystem::path path = reading.files.picture(map->file, map->otherSpelling);
            const auto [entry, isNew] = sourceOfPath.try_emplace(path.lexically_normal(), kNone);
            if (isNew) {
                Bytes file = reading.allowance.read(path);
                blaming(map->file, [&] { reading.allowance.spend(decodedSize(file)); });
                entry->second = count32(files);
                files.emplace_back(map->file, std::move(file));
            }
            sourceOfName_[map->file] = entry->second;
        });
        if (!opened && ++failures == kMostFailures) {
            reading.warnings.add("{} pictures could not be read, so no more are tried", failures);
            break;
        }
    }
    sources_.resize(files.size());
    reading.pool.forEach(files.size(), [&](std::size_t i) {
        const std::string& name = files[i].first;
        std::string defect;
        const Decoding decoding{&reading.pool, [&](std::string_view message) { defect = message; }};
        reading.warnings.forgiving(kWithoutPicture, [&] {
            sources_[i] = blaming(name, [&] { return decodeImage(std::exchange(files[i].second, {}), decoding); });
        });
        if (!defect.empty()) {
            reading.warnings.add("{}: {}", name, defect);
        }
    });
}

Pictures::Colors Pictures::colors(const TextureMap& diffuse, const TextureMap& opacity) {
    const std::uint32_t color = sourceOf(diffuse);
    const std::uint32_t mask = sourceOf(opacity);
    return once(Use::Colors, color, mask, [&]() -> Colors {
        // Alpha that nothing asked for may be gloss or rubbish, so it counts only when it plainly cuts holes.
        if (mask == kNone) {
            return {keep(color), Coverage(sources_[color]).cutOut() ? AlphaMode::Mask : AlphaMode::Opaque};
        }
        const auto modeOf = [](const Coverage& coverage) {
            const AlphaMode mode = coverage.cutOut() ? AlphaMode::Mask : AlphaMode::Blend;
            return coverage.opaque() ? AlphaMode::Opaque : mode;
        };
        const Coverage ofMask(sources_[mask]);
        if (mask == color) {
            return {keep(color), modeOf(ofMask)};
        }
        Image image = canvasFor(color, mask);
        for (std::size_t channel = 0; color != kNone && channel < kAlpha; ++channel) {
            copyChannel(sources_[color], channel, image, channel);
        }
        copyChannel(sources_[mask], ofMask.opaque() ? kGreen : kAlpha, image, kAlpha);
        const AlphaMode mode = modeOf(Coverage(image));
        return {add(std::move(image)), mode};
    });
}

std::uint32_t Pictures::metallicRoughness(const TextureMap& metallic, const TextureMap& roughness) {
    const std::uint32_t metal = sourceOf(metallic);
    const std::uint32_t rough = sourceOf(roughness);
    const auto make = [&]() -> Colors {
        Image image = canvasFor(metal, rough);
        for (const auto& [source, channel] : {std::pair{metal, kBlue}, {rough, kGreen}}) {
            if (source != kNone) {
                copyChannel(sources_[source], channel, image, channel);
            }
        }
        return {add(std::move(image))};
    };
    return once(Use::MetallicRoughness, metal, rough, make).image;
}

std::uint32_t Pictures::normals(const TextureMap& bump) {
    const std::uint32_t source = sourceOf(bump);
    const auto make = [&]() -> Colors {
        if (holdsNormals(sources_[source])) {
            return {keep(source)};
        }
        Image image = canvasFor(source, kNone);
        normalsFromHeights(sources_[source], image);
        return {add(std::move(image))};
    };
    return once(Use::Normals, source, kNone, make).image;
}

std::vector<Image> Pictures::takeImages() {
    for (const auto& [key, made] : made_) {
        if (std::get<Use>(key) == Use::Unchanged) {
            images_[made.image] = std::move(sources_[std::get<1>(key)]);
        }
    }
    return std::move(images_);
}

std::uint32_t Pictures::sourceOf(const TextureMap& map) const {
    const auto found = sourceOfName_.find(map.file);
    return found == sourceOfName_.end() || found->second == kNone || sources_[found->second].empty() ? kNone
                                                                                                     : found->second;
}

/// Only takes a place for it, since other images may yet be made from the source.
std::uint32_t Pictures::keep(std::uint32_t source) {
    return once(Use::Unchanged, source, kNone, [&] { return Colors{add({})}; }).image;
}

std::uint32_t Pictures::add(Image image) {
    return reading_.push(images_, std::move(image));
}

Image Pictures::canvasFor(std::uint32_t first, std::uint32_t second) const {
    const Image& one = sources_[first == kNone ? second : first];
    const Image& other = sources_[second == kNone ? first : second];
    const Image& larger = one.channels.size() < other.channels.size() ? other : one;
    reading_.allowance.spend(static_cast<double>(larger.channels.size()));
    Image canvas(larger.width, larger.height);
    std::ranges::fill(canvas.channels, 255);
    return canvas;
}

Pictures::Colors Pictures::once(Use use, std::uint32_t first, std::uint32_t second,
                                const std::function<Colors()>& make) {
    if (first == kNone && second == kNone) {
        return {};
    }
    const auto [entry, isNew] = made_.try_emplace({use, first, second});
    if (isNew) {
        entry->second = make();
    }
    return entry->second;
}

} // namespace sconce::meshfile
