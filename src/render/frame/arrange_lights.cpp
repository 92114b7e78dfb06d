#include "render/frame/arrange_lights.hpp"

#include "render/lights/light_data.hpp"

#include <algorithm>

namespace sconce::render {

void arrangeLights(FrameInputs& in) {
    FrameResources& resources = in.resources;
    FrameTable& table = in.request.table;
    const auto isRanged = [](const shader::LightData& light) { return rangeOf(light) > 0; };

    std::vector<shader::LightData>& lights = resources.lights;
    lights.clear();
    std::ranges::remove_copy_if(resources.placed.lights, std::back_inserter(lights), isRanged);
    const std::size_t unlimited = lights.size();
    std::ranges::copy_if(resources.placed.lights, std::back_inserter(lights), isRanged);

    const VkPhysicalDeviceLimits& limits = in.gpu.device().limits();
    resources.shadows.build(
        lights, in.settings.shadows, in.view, resources.placed.bounds,
        std::min({limits.maxImageDimension2D, limits.maxFramebufferWidth, limits.maxFramebufferHeight}), table);
    in.viewData.firstLight = table.addAll(lights);
    in.viewData.lightCount = count32(lights);
    in.lightVariant =
        (lights.empty() ? 0 : shader::kPunctualLights) | (resources.shadows.maps.empty() ? 0 : shader::kShadows);

    // Trying a few lights costs less than looking them up.
    constexpr std::size_t kFewLights = 2;
    if (lights.size() - unlimited > kFewLights) {
        resources.lightSpheres.clear();
        for (const shader::LightData& light : std::span(lights).subspan(unlimited)) {
            resources.lightSpheres.emplace_back(light.position, rangeOf(light));
        }
        in.viewData.lightCount = static_cast<std::uint32_t>(unlimited);
        in.viewData.lightGrid = resources.grid.build(resources.lightSpheres,
                                                     in.viewData.firstLight + in.viewData.lightCount, in.view, table);
        in.lightVariant |= shader::kLightGrid;
    }
    if (!in.request.decals.empty()) {
        in.viewData.decalGrid =
            resources.grid.build(in.request.decalSpheres, table.addAll(in.request.decals), in.view, table);
        in.decalVariant = shader::kDecals;
    }
}

} // namespace sconce::render
