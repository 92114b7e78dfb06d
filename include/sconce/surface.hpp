#pragma once

#include <vulkan/vulkan_core.h>

#include <functional>
#include <string>
#include <vector>

namespace sconce {

/// How a renderer reaches a window of any toolkit. This is the one header that needs Vulkan's.
struct WindowSurface {
    /// As SDL_Vulkan_GetInstanceExtensions or glfwGetRequiredInstanceExtensions lists them.
    std::vector<std::string> instanceExtensions;
    /// Called once. The renderer owns the surface, and the window must outlive the renderer.
    std::function<VkSurfaceKHR(VkInstance instance)> create;
};

} // namespace sconce
