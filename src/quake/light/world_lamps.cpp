#include "quake/light/world_lamps.hpp"

#include "image/color.hpp"
#include "quake/space.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

/// A bake sums light on display values and a tracer sums it as light, so no one curve suits both a lone lamp (2.2) and
/// many that overlap (1). A bake also lights slanted faces more than the cosine does.
float luxFor(float value, const Lights& lights) {
    constexpr float kSlantGain = 1.4F;
    return kSlantGain * kPi * std::pow(std::min(value * lights.range / 128, 2.0F), 1.2F);
}

Vec3 linearColor(const glm::vec3& color) {
    return toApi(glm::pow(glm::max(color, 0.0F), glm::vec3(1.5F)));
}

float reachOf(const Lamp& lamp) {
    constexpr float kFaintest = 4;
    float reach = 16;
    while (reach < 8192 && lamp.valueAt(reach) > kFaintest) {
        reach *= 1.2F;
    }
    return reach * 1.2F;
}

bool adds(const Emitter& emitter) {
    return emitter.layer.joining <= Joining::Clean && emitter.level > 0;
}

} // namespace

Vec3 leastLight(const Lights& lights) {
    const glm::vec3 shown =
        lights.receivers.empty() ? glm::vec3(0) : lights.receivers.front().minimum * (lights.range / 128);
    return {srgbToLinear(shown.r), srgbToLinear(shown.g), srgbToLinear(shown.b)};
}

std::vector<WorldLamp> worldLamps(const Lights& lights) {
    std::vector<WorldLamp> lamps;
    for (const Lamp& lamp : lights.lamps) {
        if (!adds(lamp) || lamp.falloff == Falloff::LocalMinimum) {
            continue;
        }
        const float reach = reachOf(lamp);
        WorldLamp& added =
            lamps.emplace_back(WorldLamp{{.kind = lamp.outerCosine > -1 ? LightKind::Spot : LightKind::Point,
                                          .color = linearColor(lamp.color),
                                          .range = reach / kUnitsPerMetre,
                                          .innerConeAngle = std::acos(lamp.innerCosine),
                                          .outerConeAngle = std::acos(lamp.outerCosine),
                                          .position = toApi(toScenePoint(lamp.position)),
                                          .direction = toApi(toSceneDirection(lamp.spotDirection))}});
        for (std::size_t i = 0; i < added.falloff.size(); ++i) {
            const float share = static_cast<float>(i) / static_cast<float>(added.falloff.size() - 1);
            added.falloff[i] = luxFor(lamp.valueAt(reach * share * share), lights);
        }
    }

    for (const std::vector<Sun>* suns : {&lights.suns, &lights.softSuns}) {
        // The many small suns of a dome count as one light.
        float total = 0;
        for (const Sun& sun : *suns) {
            total += adds(sun) ? sun.level : 0;
        }
        for (const Sun& sun : *suns) {
            if (adds(sun)) {
                lamps.push_back({{.kind = LightKind::Directional,
                                  .color = linearColor(sun.color),
                                  .intensity = luxFor(total, lights) * sun.level / total,
                                  .direction = toApi(toSceneDirection(-sun.towards))}});
            }
        }
    }
    return lamps;
}

} // namespace sconce::quake
