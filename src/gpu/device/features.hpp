#pragma once

#include "gpu/device/vulkan.hpp"

#include <array>
#include <utility>

namespace sconce::gpu {

inline constexpr std::array kRayTracingExtensions{VK_KHR_ACCELERATION_STRUCTURE_EXTENSION_NAME,
                                                  VK_KHR_RAY_TRACING_PIPELINE_EXTENSION_NAME,
                                                  VK_KHR_DEFERRED_HOST_OPERATIONS_EXTENSION_NAME};

/// A driver that is built on another API must be told that the program knows. The name is in Vulkan's beta header.
inline constexpr const char* kPortabilitySubset = "VK_KHR_portability_subset";

/// The feature structs that Sconce reads from a device and then enables on it.
struct Features {
    VkPhysicalDeviceFeatures2 head{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2};
    VkPhysicalDeviceVulkan12Features v12{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES};
    VkPhysicalDeviceVulkan13Features v13{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES};
    VkPhysicalDeviceExtendedDynamicState3FeaturesEXT dynamicState3{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_3_FEATURES_EXT};

    VkPhysicalDeviceAccelerationStructureFeaturesKHR structures{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ACCELERATION_STRUCTURE_FEATURES_KHR};
    VkPhysicalDeviceRayTracingPipelineFeaturesKHR rays{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_PIPELINE_FEATURES_KHR};

    VkPhysicalDeviceVertexAttributeDivisorFeaturesEXT divisor{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_FEATURES_EXT};

    /// Links the structs. That of an extension may be chained only where the device has the extension.
    VkPhysicalDeviceFeatures2* chain(bool withDynamicState3, bool withRayTracing, bool withDivisor) {
        structures.pNext = &rays;
        divisor.pNext = withRayTracing ? &structures : nullptr;
        dynamicState3.pNext = withDivisor ? &divisor : divisor.pNext;
        v13.pNext = withDynamicState3 ? &dynamicState3 : dynamicState3.pNext;
        v12.pNext = &v13;
        head.pNext = &v12;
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
