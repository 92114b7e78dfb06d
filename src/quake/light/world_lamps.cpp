#include "quake/light/world_lamps.hpp"

#include "image/color.hpp"
#include "quake/space.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

/// A bake sums light on display values and a tracer sums it as light, so no one curve suits both a lone lamp (2.2) and
/// many that overlap (1). A bake also lights slanted faces more than the cosine does.
float luxFor(float value, const LightSettings& settings) {
    constexpr float kSlantGain = 1.4F;
    return kSlantGain * kPi * std::pow(std::min(value * settings.range / 128, 2.0F), 1.2F);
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
    return emitter.layer.joining == Joining::Added && emitter.level > 0;
}

} // namespace

Vec3 leastLight(const glm::vec3& minimum, const LightSettings& settings) {
    const glm::vec3 shown = minimum * (settings.range / 128);
    return {srgbToLinear(shown.r), srgbToLinear(shown.g), srgbToLinear(shown.b)};
}

std::vector<WorldLamp> worldLamps(const Lights& lights, const LightSettings& settings) {
    std::vector<WorldLamp> lamps;
    for (const Lamp& lamp : lights.lamps) {
        if (!adds(lamp) || (lamp.channels & 1U) == 0 || lamp.falloff == Falloff::LocalMinimum) {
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
            added.falloff[i] = luxFor(lamp.valueAt(reach * share * share), settings);
        }
    }

    for (const Sun& sun : lights.suns) {
        const auto count = static_cast<float>(sun.directions.size());
        for (const glm::vec3& towards : adds(sun) ? sun.directions : std::vector<glm::vec3>()) {
            lamps.push_back({{.kind = LightKind::Directional,
                              .color = linearColor(sun.color),
                              .intensity = luxFor(sun.level * count, settings) / count,
                              .direction = toApi(toSceneDirection(-towards))}});
        }
    }
    return lamps;
}

} // namespace sconce::quake
