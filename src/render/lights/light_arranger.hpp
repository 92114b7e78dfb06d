#pragma once

#include "render/lights/item_grid.hpp"
#include "render/lights/shadow_plan.hpp"

#include <vulkan/vulkan_core.h>

namespace sconce::render {

/// Puts a frame's lights and decals in the shading table, for one view. Its memory is reused from frame to frame.
class LightArranger {
public:
    explicit LightArranger(const VkPhysicalDeviceLimits& limits)
        : largestAtlas_(
              std::min({limits.maxImageDimension2D, limits.maxFramebufferWidth, limits.maxFramebufferHeight})) {}

    /// Plans the lights' shadows too. `casters` holds all that may cast one.
    void planLights(std::span<const shader::LightData> lights, const ShadowSettings& settings, const Box& casters,
                    const View& view, ShadingTable& table);

    /// These tell `data` where shaders find things, and return the variant flags that those shaders need.
    std::uint32_t addLights(const View& view, ShadingTable& table, shader::ViewData& data);
    std::uint32_t addDecals(std::span<const shader::DecalData> decals, std::span<const glm::vec4> spheres,
                            const View& view, ShadingTable& table, shader::ViewData& data);

    const ShadowPlan& shadows() const { return shadows_; }

private:
    std::uint32_t largestAtlas_;
    /// Those without a range come first.
    std::vector<shader::LightData> lights_;
    std::uint32_t unlimited_ = 0;
    std::vector<glm::vec4> spheres_;
    ItemGrid grid_;
    ShadowPlan shadows_;
};

} // namespace sconce::render
