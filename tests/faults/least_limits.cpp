#include "faults/disguise.hpp"

#include <algorithm>
#include <span>

namespace disguise {
namespace {

Functions generous;

constexpr std::uint32_t kLargestSide = 4096;
constexpr std::uint32_t kLargestUniforms = 16384;
constexpr std::uint32_t kLargestPush = 128;

void describeCard(VkPhysicalDevice device, VkPhysicalDeviceProperties* properties) {
    generous.vkGetPhysicalDeviceProperties(device, properties);
    properties->deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
    VkPhysicalDeviceLimits& limits = properties->limits;
    limits.maxImageDimension2D = limits.maxImageDimensionCube = kLargestSide;
    limits.maxFramebufferWidth = limits.maxFramebufferHeight = kLargestSide;
    limits.maxUniformBufferRange = kLargestUniforms;
    limits.maxStorageBufferRange = 1U << 27U;
    limits.maxPushConstantsSize = kLargestPush;
    limits.maxDrawIndirectCount = 65535;
    // Lavapipe's own gives nothing where texture coordinates do not change.
    limits.maxSamplerAnisotropy = 1;
    limits.minUniformBufferOffsetAlignment = limits.minStorageBufferOffsetAlignment = kAlignment;
    limits.nonCoherentAtomSize = kAlignment;
}

VkResult makeImage(VkDevice device, const VkImageCreateInfo* info, const VkAllocationCallbacks* host, VkImage* image) {
    require(std::max(info->extent.width, info->extent.height) <= kLargestSide,
            "an image has at most 4096 pixels a side");
    return generous.vkCreateImage(device, info, host, image);
}

VkResult makeLayout(VkDevice device, const VkPipelineLayoutCreateInfo* info, const VkAllocationCallbacks* host,
                    VkPipelineLayout* layout) {
    for (const VkPushConstantRange& range : std::span(info->pPushConstantRanges, info->pushConstantRangeCount)) {
        require(range.offset + range.size <= kLargestPush, "push constants have at most 128 bytes");
    }
    return generous.vkCreatePipelineLayout(device, info, host, layout);
}

void writeSets(VkDevice device, std::uint32_t count, const VkWriteDescriptorSet* writes, std::uint32_t copyCount,
               const VkCopyDescriptorSet* copies) {
    for (const VkWriteDescriptorSet& write : std::span(writes, count)) {
        if (const VkDescriptorBufferInfo* buffer = write.pBufferInfo) {
            require(buffer->offset % kAlignment == 0, "a bound buffer starts at a multiple of 256 bytes");
            require(write.descriptorType != VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC ||
                        buffer->range <= kLargestUniforms,
                    "uniforms have at most 16 KiB");
        }
    }
    generous.vkUpdateDescriptorSets(device, count, writes, copyCount, copies);
}

void bindSets(VkCommandBuffer commands, VkPipelineBindPoint point, VkPipelineLayout layout, std::uint32_t first,
              std::uint32_t count, const VkDescriptorSet* sets, std::uint32_t offsetCount,
              const std::uint32_t* offsets) {
    for (const std::uint32_t offset : std::span(offsets, offsetCount)) {
        require(offset % kAlignment == 0, "a dynamic offset is a multiple of 256 bytes");
    }
    generous.vkCmdBindDescriptorSets(commands, point, layout, first, count, sets, offsetCount, offsets);
}

} // namespace

PFN_vkVoidFunction withLeastLimits(std::string_view name, PFN_vkVoidFunction found) {
    DISGUISE(generous, vkGetPhysicalDeviceProperties, describeCard)
    DISGUISE(generous, vkCreateImage, makeImage)
    DISGUISE(generous, vkCreatePipelineLayout, makeLayout)
    DISGUISE(generous, vkUpdateDescriptorSets, writeSets)
    DISGUISE(generous, vkCmdBindDescriptorSets, bindSets)
    return found;
}

} // namespace disguise
