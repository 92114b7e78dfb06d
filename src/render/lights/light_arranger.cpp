#include "render/lights/light_arranger.hpp"

#include "render/lights/light_data.hpp"

#include <algorithm>

namespace sconce::render {

void LightArranger::planLights(std::span<const shader::LightData> lights, const ShadowSettings& settings,
                               const Box& casters, const View& view, ShadingTable& table) {
    const auto isRanged = [](const shader::LightData& light) { return rangeOf(light) > 0; };
    lights_.clear();
    std::ranges::remove_copy_if(lights, std::back_inserter(lights_), isRanged);
    unlimited_ = count32(lights_);
    std::ranges::copy_if(lights, std::back_inserter(lights_), isRanged);
    shadows_.build(lights_, settings, view, casters, largestAtlas_, table);
}

std::uint32_t LightArranger::addLights(const View& view, ShadingTable& table, shader::ViewData& data) {
    data.firstLight = table.addAll(lights_);
    data.lightCount = count32(lights_);
    const std::uint32_t variant =
        (lights_.empty() ? 0 : shader::kPunctualLights) | (shadows_.maps.empty() ? 0 : shader::kShadows);

    // Trying a few lights costs less than looking them up.
    constexpr std::size_t kFewLights = 2;
    if (lights_.size() - unlimited_ <= kFewLights) {
        return variant;
    }
    spheres_.clear();
    for (const shader::LightData& light : std::span(lights_).subspan(unlimited_)) {
        spheres_.emplace_back(light.position, rangeOf(light));
    }
    data.lightCount = unlimited_;
    data.lightGrid = grid_.build(spheres_, data.firstLight + unlimited_, view, table);
    return variant | shader::kLightGrid;
}

std::uint32_t LightArranger::addDecals(std::span<const shader::DecalData> decals, std::span<const glm::vec4> spheres,
                                       const View& view, ShadingTable& table, shader::ViewData& data) {
    if (decals.empty()) {
        return 0;
    }
    data.decalGrid = grid_.build(spheres, table.addAll(decals), view, table);
    return shader::kDecals;
}

} // namespace sconce::render
