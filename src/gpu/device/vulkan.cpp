#include "gpu/device/vulkan.hpp"

#include "base/fail.hpp"

#include <algorithm>

namespace sconce::gpu {

#define SCONCE_LOAD(name) functions.name = reinterpret_cast<PFN_##name>(find(owner, #name));

InstanceFunctions loadFunctions(PFN_vkGetInstanceProcAddr find, VkInstance owner) {
    InstanceFunctions functions;
    SCONCE_INSTANCE_FUNCTIONS(SCONCE_LOAD)
    return functions;
}

DeviceFunctions loadFunctions(PFN_vkGetDeviceProcAddr find, VkDevice owner) {
    DeviceFunctions functions;
    SCONCE_DEVICE_FUNCTIONS(SCONCE_LOAD)
    return functions;
}

void check(VkResult result, std::string_view action) {
    switch (result) {
    case VK_ERROR_OUT_OF_HOST_MEMORY: fail(ErrorCode::OutOfMemory, "cannot {}: out of memory", action);
    case VK_ERROR_OUT_OF_DEVICE_MEMORY:
    case VK_ERROR_TOO_MANY_OBJECTS: fail(ErrorCode::OutOfMemory, "cannot {}: out of device memory", action);
    case VK_ERROR_DEVICE_LOST: fail(ErrorCode::DeviceFailed, "cannot {}: the device was lost", action);
    default:
        if (result < 0) {
            fail(ErrorCode::DeviceFailed, "cannot {}: the driver returned VkResult {}", action,
                 static_cast<int>(result));
        }
    }
}

bool hasExtension(const std::vector<VkExtensionProperties>& extensions, std::string_view name) {
    return std::ranges::any_of(extensions, [&](const VkExtensionProperties& e) { return name == e.extensionName; });
}

} // namespace sconce::gpu
