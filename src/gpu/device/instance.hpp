#pragma once

#include "gpu/device/vulkan.hpp"

#include <sconce/error.hpp>
#include <sconce/surface.hpp>

#include <mutex>

namespace sconce::gpu {

/// What to do when no driver, or none that is new enough, is installed.
inline constexpr std::string_view kDriverAdvice =
    "Install or update your GPU's Vulkan driver; without a GPU, install mesa-vulkan-drivers 24.1 or later "
    "(on Debian 12, from bookworm-backports)";

struct InstanceDesc {
    /// When set, the Khronos validation layer runs with synchronization validation, and reports here.
    WarningHandler onValidationMessage;
    /// Null without a window.
    const WindowSurface* window = nullptr;
};

class Instance {
public:
    explicit Instance(const InstanceDesc& desc);
    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;
    ~Instance() = default;

    VkInstance handle() const { return *instance_; }
    const InstanceFunctions& vk() const { return vk_; }
    /// Null without a window.
    VkSurfaceKHR surface() const { return *surface_; }
    /// Whether debuggers can be given labels.
    bool hasDebugUtils() const { return hasDebugUtils_; }

private:
    void listenToValidation();
    void openSurface(const WindowSurface& window);
    static VKAPI_ATTR VkBool32 VKAPI_CALL report(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                 VkDebugUtilsMessageTypeFlagsEXT types,
                                                 const VkDebugUtilsMessengerCallbackDataEXT* data, void* self);

    WarningHandler onValidationMessage_;
    std::mutex reportMutex_;
    InstanceFunctions vk_;
    bool hasDebugUtils_ = false;
    Owned<VkInstance> instance_;
    Owned<VkDebugUtilsMessengerEXT> messenger_;
    Owned<VkSurfaceKHR> surface_;
};

} // namespace sconce::gpu
