#include "base/disk_cache.hpp"
#include "quake/light/bake/passes.hpp"
#include "quake/light/lightmap_file.hpp"
#include "quake/space.hpp"

#include <algorithm>
#include <chrono>

namespace sconce {
namespace quake {
namespace {

/// Raise it when a map would be cut, laid out or lit differently.
constexpr std::uint32_t kCacheVersion = 1;

/// Gathers finished surfaces into the lightmap, from any thread, and tells the caller how it is going.
class Canvas {
public:
    Canvas(const BakeInputs& in, const BakeOptions& options, std::size_t work)
        : in_(in), options_(options), work_(work), steady_(in.level.atlas.size.x, in.level.atlas.size.y),
          flickering_(in.level.surfaces.size()) {
        // What has no light yet is dim, but can be seen.
        constexpr std::uint8_t kWaiting = 56;
        std::ranges::fill(steady_.channels, kWaiting);
    }

    void paint(std::uint32_t surface, const SurfaceLight& light) {
        const Chart& chart = in_.level.atlas.charts[surface];
        const Receiver& receiver = in_.lights.receivers[in_.level.surfaces[surface].entity];
        const Image texels = light.toTexels(0, chart, receiver, in_.lights);
        std::vector<FlickeringLight> parts;
        for (const auto& [key, values] : light.layers) {
            if (key.style != 0 && (parts.empty() || parts.back().style != key.style)) {
                const glm::uvec2 corner = chart.corner;
                parts.push_back(
                    {corner.x, corner.y, light.toTexels(key.style, chart, receiver, in_.lights), key.style});
            }
        }

        const std::scoped_lock lock(mutex_);
        for (std::uint32_t y = 0; y < texels.height; ++y) {
            std::memcpy(steady_.pixel(chart.corner.x, chart.corner.y + y).data(), texels.pixel(0, y).data(),
                        std::size_t{4} * texels.width);
        }
        flickering_[surface] = std::move(parts);
        done_ += chart.luxelCount();
        report();
    }

    Lightmap lightmap() const {
        Lightmap lightmap{.steady = steady_, .styles = standardStyles()};
        for (const std::vector<FlickeringLight>& parts : flickering_) {
            lightmap.flickering.insert(lightmap.flickering.end(), parts.begin(), parts.end());
        }
        return lightmap;
    }

private:
    using Clock = std::chrono::steady_clock;

    void report() {
        constexpr auto kInterval = std::chrono::milliseconds(200);
        if (Clock::now() - lastReport_ < kInterval && done_ < work_) {
            return;
        }
        if (options_.onProgress) {
            options_.onProgress(static_cast<float>(done_) / static_cast<float>(work_));
        }
        if (options_.onPreview && done_ < work_) {
            options_.onPreview(lightmap());
        }
        lastReport_ = Clock::now();
    }

    const BakeInputs& in_;
    const BakeOptions& options_;
    std::size_t work_;
    std::size_t done_ = 0;
    std::mutex mutex_;
    Clock::time_point lastReport_ = Clock::now();
    Image steady_;
    std::vector<std::vector<FlickeringLight>> flickering_;
};

/// The surfaces that take light: those near the viewer first, and of those the ones in front of it.
std::vector<std::uint32_t> bakingOrder(const Level::Data& level, const std::optional<Camera>& viewer) {
    const glm::vec3 eye = toMapPoint(toGlm(viewer.value_or(Camera{}).eye));
    const glm::vec3 ahead = normalizeOr(toMapPoint(toGlm(viewer.value_or(Camera{}).target)) - eye, {1, 0, 0});
    std::vector<std::pair<float, std::uint32_t>> ranked;
    for (std::uint32_t i = 0; i < level.surfaces.size(); ++i) {
        if (level.atlas.charts[i].luxelCount() > 0) {
            Box bounds;
            bool inView = false;
            for (const SurfaceVertex& vertex : level.surfaces[i].vertices) {
                bounds.include(vertex.position);
                inView = inView || (glm::dot(vertex.position - eye, ahead) > 0 &&
                                    glm::dot(vertex.position - eye, vertex.normal) < 0);
            }
            ranked.emplace_back(glm::distance(glm::clamp(eye, bounds.min, bounds.max), eye) * (inView ? 1.0F : 5.0F),
                                i);
        }
    }
    std::ranges::sort(ranked);
    std::vector<std::uint32_t> order(ranked.size());
    std::ranges::transform(ranked, order.begin(), [](const auto& entry) { return entry.second; });
    return order;
}

std::optional<Lightmap> bakeLevel(const Level::Data& level, const BakeOptions& options) {
    BakeInputs in{level, level.tracer(), level.lights};
    if (std::ranges::none_of(level.surfaces,
                             [](const Surface& surface) { return surface.appearance.kind == SurfaceKind::Sky; })) {
        in.lights.suns.clear();
        in.lights.softSuns.clear();
    }
    const std::vector<std::uint32_t> order = bakingOrder(level, options.viewer);
    const bool bounce = options.quality == BakeQuality::Bounce ||
                        (options.quality == BakeQuality::Map && (level.map.worldspawn().integer("_bounce") > 0 ||
                                                                 level.map.worldspawn().integer("_dirt") > 0));
    std::size_t luxels = 0;
    for (const Chart& chart : level.atlas.charts) {
        luxels += chart.luxelCount();
    }
    Canvas canvas(in, options, luxels * (bounce ? 2 : 1));
    std::vector<SurfaceLight> light(level.surfaces.size());
    ThreadPool pool(options.threads);
    const auto forEachSurface = [&](const std::function<void(std::uint32_t)>& pass) {
        pool.forEach(order.size(), [&](std::size_t i) {
            if (!options.stop.stop_requested()) {
                pass(order[i]);
                canvas.paint(order[i], light[order[i]]);
            }
        });
    };
    const auto takesLight = [&](std::uint32_t surface) {
        return in.lights.receivers[level.surfaces[surface].entity].takesLight;
    };

    std::vector<glm::vec3> emission(level.surfaces.size(), glm::vec3(0));
    forEachSurface([&](std::uint32_t surface) {
        if (takesLight(surface)) {
            light[surface].luxels = placeLuxels(level.surfaces[surface], level.atlas.charts[surface], in.tracer);
            addDirectLight(in, surface, light[surface]);
            emission[surface] = emissionOf(in, surface, light[surface]);
        }
    });
    if (bounce) {
        forEachSurface([&](std::uint32_t surface) { addDirtAndBounce(in, surface, emission, light[surface]); });
    }
    return options.stop.stop_requested() ? std::nullopt : std::optional(canvas.lightmap());
}

} // namespace
} // namespace quake

bool Level::hasLights() const {
    const quake::Lights& lights = data_->lights;
    return !lights.lamps.empty() || !lights.suns.empty() || !lights.softSuns.empty();
}

BakeQuality Level::usualQuality() const {
    const quake::Entity& world = data_->map.worldspawn();
    const bool chooses = !data_->lightArguments.keys.empty() || world.number("_bounce") || world.number("_dirt");
    return chooses ? BakeQuality::Map : BakeQuality::Bounce;
}

std::optional<Lightmap> Level::bake(const BakeOptions& given) const {
    BakeOptions options = given;
    options.quality = given.quality == BakeQuality::Usual ? usualQuality() : given.quality;
    const CacheEntry entry(options.cacheFolder, "lightmap", quake::kCacheVersion,
                           hashBytes(bytesOfValue(options.quality), data_->contentHash));
    std::optional<Lightmap> lightmap =
        quake::unpackLightmap(entry.load().value_or(Bytes{}), data_->atlas.size.x, data_->atlas.size.y);
    if (!lightmap) {
        lightmap = quake::bakeLevel(*data_, options);
        if (lightmap) {
            entry.store(quake::packLightmap(*lightmap));
        }
    }
    return lightmap;
}

} // namespace sconce
