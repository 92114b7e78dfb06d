#include "gpu/device/instance.hpp"

#include "base/bytes.hpp"

#include <dlfcn.h>

namespace sconce::gpu {
namespace {

/// The loader is never closed: drivers leave threads and exit handlers behind.
PFN_vkGetInstanceProcAddr openLoader() {
    void* library = dlopen("libvulkan.so.1", RTLD_NOW | RTLD_LOCAL);
    void* entry = library ? dlsym(library, "vkGetInstanceProcAddr") : nullptr;
    if (!entry) {
        fail(ErrorCode::NoDevice,
             "cannot open the Vulkan loader, libvulkan.so.1. Install it (libvulkan1) and a driver");
    }
    return reinterpret_cast<PFN_vkGetInstanceProcAddr>(entry);
}

} // namespace

Instance::Instance(const InstanceDesc& desc) : onValidationMessage_(desc.onValidationMessage) {
    const PFN_vkGetInstanceProcAddr find = openLoader();
    const auto create = reinterpret_cast<PFN_vkCreateInstance>(find(nullptr, "vkCreateInstance"));
    const bool validate = static_cast<bool>(onValidationMessage_);

    const VkValidationFeatureEnableEXT synchronization = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
    const VkValidationFeaturesEXT validation{.sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
                                             .enabledValidationFeatureCount = 1,
                                             .pEnabledValidationFeatures = &synchronization};
    const VkApplicationInfo application{
        .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .pEngineName = "Sconce", .apiVersion = VK_API_VERSION_1_3};
    const char* layer = "VK_LAYER_KHRONOS_validation";
    std::vector<const char*> extensions;
    for (std::size_t i = 0; desc.window && i < desc.window->instanceExtensions.size(); ++i) {
        extensions.push_back(desc.window->instanceExtensions[i].c_str());
    }
    const auto start = [&](bool withDebugUtils, bool withPortability) {
        std::vector<const char*> enabled = extensions;
        if (withDebugUtils) {
            enabled.push_back(VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
        }
        if (withPortability) {
            enabled.push_back(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
        }
        const VkInstanceCreateInfo info{
            .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
            .pNext = validate ? &validation : nullptr,
            .flags = withPortability ? VkInstanceCreateFlags{VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR} : 0,
            .pApplicationInfo = &application,
            .enabledLayerCount = validate ? 1U : 0U,
            .ppEnabledLayerNames = &layer,
            .enabledExtensionCount = count32(enabled),
            .ppEnabledExtensionNames = enabled.data()};
        hasDebugUtils_ = withDebugUtils;
        return create(&info, nullptr, &instance_.handle);
    };

    // Listing the extensions first would load every driver twice, and nearly every loader has both. Debug utils are
    // the older.
    VkResult result = start(true, true);
    result = result == VK_ERROR_EXTENSION_NOT_PRESENT ? start(true, false) : result;
    result = result == VK_ERROR_EXTENSION_NOT_PRESENT ? start(false, false) : result;
    if (result == VK_ERROR_LAYER_NOT_PRESENT) {
        fail(ErrorCode::NoDevice, "validation needs the layer {}. Install vulkan-validationlayers", layer);
    }
    if (result == VK_ERROR_INCOMPATIBLE_DRIVER || result == VK_ERROR_INITIALIZATION_FAILED ||
        result == VK_ERROR_EXTENSION_NOT_PRESENT) {
        fail(ErrorCode::NoDevice, "no Vulkan driver was found. {}", kDriverAdvice);
    }
    check(result, "start Vulkan");
    vk_ = loadFunctions(find, handle());
    instance_.cleanup = Cleanup([this] { vk_.vkDestroyInstance(handle(), nullptr); });

    if (validate && hasDebugUtils_) {
        listenToValidation();
    }
    if (desc.window) {
        openSurface(*desc.window);
    }
}

void Instance::openSurface(const WindowSurface& window) {
    surface_.handle = window.create ? window.create(handle()) : VK_NULL_HANDLE;
    if (*surface_ == VK_NULL_HANDLE) {
        fail(ErrorCode::NoDevice, "cannot make a Vulkan surface for the window");
    }
    surface_.cleanup = Cleanup([this] { vk_.vkDestroySurfaceKHR(handle(), *surface_, nullptr); });
}

void Instance::listenToValidation() {
    const VkDebugUtilsMessengerCreateInfoEXT messenger{
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity =
            VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
        .pfnUserCallback = report,
        .pUserData = this};
    check(vk_.vkCreateDebugUtilsMessengerEXT(handle(), &messenger, nullptr, &messenger_.handle), "hear validation");
    messenger_.cleanup = Cleanup([this] { vk_.vkDestroyDebugUtilsMessengerEXT(handle(), *messenger_, nullptr); });
}

VkBool32 Instance::report(VkDebugUtilsMessageSeverityFlagBitsEXT /*severity*/,
                          VkDebugUtilsMessageTypeFlagsEXT /*types*/, const VkDebugUtilsMessengerCallbackDataEXT* data,
                          void* self) {
    auto& instance = *static_cast<Instance*>(self);
    const std::scoped_lock lock(instance.reportMutex_);
    instance.onValidationMessage_(
        fmt::format("{}: {}", data->pMessageIdName ? data->pMessageIdName : "Vulkan", data->pMessage));
    return VK_FALSE;
}

} // namespace sconce::gpu
