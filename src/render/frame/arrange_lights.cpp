#include "render/frame/arrange_lights.hpp"

#include "render/lights/light_data.hpp"

#include <algorithm>

namespace sconce::render {

void arrangeLights(FrameInputs& in) {
    RenderCaches& caches = in.caches;
    ShadingTable& table = in.request.table;
    const auto isRanged = [](const shader::LightData& light) { return rangeOf(light) > 0; };

    std::vector<shader::LightData>& lights = caches.lights;
    lights.clear();
    std::ranges::remove_copy_if(caches.placed.lights, std::back_inserter(lights), isRanged);
    const std::size_t unlimited = lights.size();
    std::ranges::copy_if(caches.placed.lights, std::back_inserter(lights), isRanged);

    const VkPhysicalDeviceLimits& limits = in.gpu.device().limits();
    caches.shadows.build(
        lights, in.settings.shadows, in.view, caches.placed.bounds,
        std::min({limits.maxImageDimension2D, limits.maxFramebufferWidth, limits.maxFramebufferHeight}), table);
    in.viewData.firstLight = table.addAll(lights);
    in.viewData.lightCount = count32(lights);
    in.lightVariant =
        (lights.empty() ? 0 : shader::kPunctualLights) | (caches.shadows.maps.empty() ? 0 : shader::kShadows);

    // Trying a few lights costs less than looking them up.
    constexpr std::size_t kFewLights = 2;
    if (lights.size() - unlimited > kFewLights) {
        caches.lightSpheres.clear();
        for (const shader::LightData& light : std::span(lights).subspan(unlimited)) {
            caches.lightSpheres.emplace_back(light.position, rangeOf(light));
        }
        in.viewData.lightCount = static_cast<std::uint32_t>(unlimited);
        in.viewData.lightGrid =
            caches.grid.build(caches.lightSpheres, in.viewData.firstLight + in.viewData.lightCount, in.view, table);
        in.lightVariant |= shader::kLightGrid;
    }
    if (!in.request.decals.empty()) {
        in.viewData.decalGrid =
            caches.grid.build(in.request.decalSpheres, table.addAll(in.request.decals), in.view, table);
        in.decalVariant = shader::kDecals;
    }
}

} // namespace sconce::render
