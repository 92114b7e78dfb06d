#pragma once

#include "base/cleanup.hpp"

#include <vulkan/vulkan_core.h>

#include <cstdint>
#include <string_view>
#include <vector>

// Each instance and device has its own table of functions. Nothing is global, so renderers do not disturb each
// other, or a host program that links the loader itself. Functions of extensions that are not enabled are null.
// clang-format off
#define SCONCE_INSTANCE_FUNCTIONS(X) \
    X(vkCmdBeginDebugUtilsLabelEXT) X(vkCmdEndDebugUtilsLabelEXT) X(vkCreateDebugUtilsMessengerEXT) \
    X(vkCreateDevice) X(vkDestroyDebugUtilsMessengerEXT) X(vkDestroyInstance) X(vkDestroySurfaceKHR) \
    X(vkEnumerateDeviceExtensionProperties) X(vkEnumeratePhysicalDevices) X(vkGetDeviceProcAddr) \
    X(vkGetPhysicalDeviceFeatures2) X(vkGetPhysicalDeviceFormatProperties) X(vkGetPhysicalDeviceMemoryProperties) \
    X(vkGetPhysicalDeviceProperties) X(vkGetPhysicalDeviceProperties2) X(vkGetPhysicalDeviceQueueFamilyProperties) \
    X(vkGetPhysicalDeviceSurfaceCapabilitiesKHR) X(vkGetPhysicalDeviceSurfaceFormatsKHR) \
    X(vkGetPhysicalDeviceSurfacePresentModesKHR) X(vkGetPhysicalDeviceSurfaceSupportKHR) \
    X(vkGetPhysicalDeviceExternalBufferProperties) X(vkGetPhysicalDeviceImageFormatProperties2)

#define SCONCE_DEVICE_FUNCTIONS(X) \
    X(vkAcquireNextImageKHR) X(vkAllocateCommandBuffers) X(vkAllocateDescriptorSets) X(vkAllocateMemory) \
    X(vkBeginCommandBuffer) X(vkBindBufferMemory) X(vkBindImageMemory) X(vkCmdBeginRendering) \
    X(vkCmdBindDescriptorSets) X(vkCmdBindIndexBuffer) X(vkCmdBindPipeline) X(vkCmdBindVertexBuffers2) \
    X(vkCmdBlitImage) X(vkCmdClearColorImage) \
    X(vkCmdCopyBuffer) X(vkCmdCopyBufferToImage) X(vkCmdCopyImage) X(vkCmdCopyImageToBuffer) \
    X(vkCmdDraw) X(vkCmdDrawIndexed) X(vkCmdDrawIndexedIndirect) X(vkCmdEndRendering) X(vkCmdPipelineBarrier2) \
    X(vkCmdPushConstants) X(vkCmdResetQueryPool) X(vkCmdResolveImage) X(vkCmdSetColorBlendEnableEXT) \
    X(vkCmdSetColorBlendEquationEXT) X(vkCmdSetColorWriteMaskEXT) X(vkCmdSetCullMode) X(vkCmdSetDepthCompareOp) \
    X(vkCmdSetDepthTestEnable) X(vkCmdSetDepthWriteEnable) X(vkCmdSetFrontFace) X(vkCmdSetScissor) \
    X(vkCmdSetStencilReference) X(vkCmdSetViewport) X(vkCmdWriteTimestamp2) X(vkCreateBuffer) X(vkCreateCommandPool) \
    X(vkCreateDescriptorPool) X(vkCreateDescriptorSetLayout) X(vkCreateGraphicsPipelines) X(vkCreateImage) \
    X(vkCreateImageView) X(vkCreatePipelineCache) X(vkCreatePipelineLayout) X(vkCreateQueryPool) X(vkCreateSampler) \
    X(vkCreateSemaphore) X(vkCreateShaderModule) X(vkCreateSwapchainKHR) X(vkDestroyBuffer) X(vkDestroyCommandPool) \
    X(vkDestroyDescriptorPool) X(vkDestroyDescriptorSetLayout) X(vkDestroyDevice) X(vkDestroyImage) \
    X(vkDestroyImageView) X(vkDestroyPipeline) X(vkDestroyPipelineCache) X(vkDestroyPipelineLayout) \
    X(vkDestroyQueryPool) X(vkDestroySampler) X(vkDestroySemaphore) X(vkDestroyShaderModule) \
    X(vkDestroySwapchainKHR) X(vkDeviceWaitIdle) X(vkEndCommandBuffer) X(vkFreeMemory) \
    X(vkGetBufferMemoryRequirements) X(vkGetDeviceQueue) X(vkGetImageMemoryRequirements) X(vkGetPipelineCacheData) \
    X(vkGetQueryPoolResults) X(vkGetSwapchainImagesKHR) X(vkMapMemory) X(vkQueuePresentKHR) X(vkQueueSubmit2) \
    X(vkResetCommandPool) X(vkResetDescriptorPool) X(vkUpdateDescriptorSets) X(vkWaitSemaphores) \
    X(vkCmdBuildAccelerationStructuresKHR) X(vkCmdDispatch) X(vkCmdFillBuffer) X(vkCmdTraceRaysKHR) \
    X(vkCreateAccelerationStructureKHR) X(vkCreateComputePipelines) X(vkCreateRayTracingPipelinesKHR) \
    X(vkDestroyAccelerationStructureKHR) X(vkGetAccelerationStructureBuildSizesKHR) \
    X(vkGetAccelerationStructureDeviceAddressKHR) X(vkGetBufferDeviceAddress) X(vkGetRayTracingShaderGroupHandlesKHR) \
    X(vkGetMemoryHostPointerPropertiesEXT) X(vkFlushMappedMemoryRanges) X(vkInvalidateMappedMemoryRanges) \
    X(vkCmdCopyAccelerationStructureKHR) X(vkCmdWriteAccelerationStructuresPropertiesKHR) \
    X(vkCmdSetLineWidth) X(vkCmdSetPolygonModeEXT) X(vkCmdSetPrimitiveTopology) X(vkCmdSetStencilCompareMask) \
    X(vkCmdSetStencilOp) X(vkCmdSetStencilTestEnable) X(vkCmdSetStencilWriteMask)
// clang-format on

namespace sconce::gpu {

#define SCONCE_DECLARE(name) PFN_##name name = nullptr;
struct InstanceFunctions {
    SCONCE_INSTANCE_FUNCTIONS(SCONCE_DECLARE)
};
struct DeviceFunctions {
    SCONCE_DEVICE_FUNCTIONS(SCONCE_DECLARE)
};
#undef SCONCE_DECLARE

InstanceFunctions loadFunctions(PFN_vkGetInstanceProcAddr find, VkInstance owner);
DeviceFunctions loadFunctions(PFN_vkGetDeviceProcAddr find, VkDevice owner);

/// Throws when `result` is an error. `action` completes "cannot ...".
void check(VkResult result, std::string_view action);

/// A Vulkan object that is destroyed with its owner.
template <class Object>
struct Owned {
    Object handle = VK_NULL_HANDLE;
    Cleanup cleanup;

    Object operator*() const { return handle; }
};

/// Calls a function that ends in (count, items) twice, to learn the count and then to get them. Throws when it fails.
template <class Item, class Result, class... Parameters, class... Args>
std::vector<Item> enumerate(Result (*function)(Parameters...), Args... args) {
    const auto call = [&](std::uint32_t& count, Item* items) {
        VkResult result = VK_SUCCESS;
        if constexpr (std::is_void_v<Result>) {
            function(args..., &count, items);
        } else {
            result = function(args..., &count, items);
        }
        check(result, "list what the driver has");
        return result;
    };
    std::vector<Item> items;
    // The list may grow between the two calls.
    for (bool incomplete = true; incomplete;) {
        std::uint32_t count = 0;
        call(count, nullptr);
        items.resize(count);
        incomplete = count > 0 && call(count, items.data()) == VK_INCOMPLETE;
        items.resize(count);
    }
    return items;
}

bool hasExtension(const std::vector<VkExtensionProperties>& extensions, std::string_view name);

} // namespace sconce::gpu
