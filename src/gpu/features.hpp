#pragma once

#include "gpu/vulkan.hpp"

#include <array>
#include <utility>

namespace sconce::gpu {

/// The feature structs that Sconce reads from a device and then enables on it.
struct Features {
    VkPhysicalDeviceFeatures2 head{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2};
    VkPhysicalDeviceVulkan12Features v12{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES};
    VkPhysicalDeviceVulkan13Features v13{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES};
    VkPhysicalDeviceExtendedDynamicState3FeaturesEXT dynamicState3{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_3_FEATURES_EXT};

    /// Links the structs. That of an extension may be chained only where the device has the extension.
    VkPhysicalDeviceFeatures2* chain(bool withDynamicState3) {
        head.pNext = &v12;
        v12.pNext = &v13;
        v13.pNext = withDynamicState3 ? &dynamicState3 : nullptr;
        return &head;
    }

    /// What every device must have, by name.
    auto required() {
        return std::to_array<std::pair<std::string_view, VkBool32*>>({
            {"shaderSampledImageArrayDynamicIndexing", &head.features.shaderSampledImageArrayDynamicIndexing},
            {"bufferDeviceAddress", &v12.bufferDeviceAddress},
            {"descriptorBindingPartiallyBound", &v12.descriptorBindingPartiallyBound},
            {"descriptorBindingSampledImageUpdateAfterBind", &v12.descriptorBindingSampledImageUpdateAfterBind},
            {"runtimeDescriptorArray", &v12.runtimeDescriptorArray},
            {"shaderSampledImageArrayNonUniformIndexing", &v12.shaderSampledImageArrayNonUniformIndexing},
            {"timelineSemaphore", &v12.timelineSemaphore},
            {"dynamicRendering", &v13.dynamicRendering},
            {"maintenance4", &v13.maintenance4},
            {"synchronization2", &v13.synchronization2},
        });
    }
};

} // namespace sconce::gpu
