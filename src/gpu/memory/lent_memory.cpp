#include "gpu/memory/lent_memory.hpp"

namespace sconce::gpu {
namespace {

constexpr VkExternalMemoryHandleTypeFlagBits kHostHandle = VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT;

bool canBeCutFromBlock(const VkExternalMemoryProperties& properties) {
    constexpr VkExternalMemoryFeatureFlags kAsked =
        VK_EXTERNAL_MEMORY_FEATURE_IMPORTABLE_BIT | VK_EXTERNAL_MEMORY_FEATURE_DEDICATED_ONLY_BIT;
    return (properties.externalMemoryFeatures & kAsked) == VK_EXTERNAL_MEMORY_FEATURE_IMPORTABLE_BIT;
}

} // namespace

bool declareLent(const Device& device, VkBufferCreateInfo& info) {
    static constexpr VkExternalMemoryBufferCreateInfo kLent{VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_BUFFER_CREATE_INFO,
                                                            nullptr, kHostHandle};
    const VkPhysicalDeviceExternalBufferInfo question{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_BUFFER_INFO, nullptr,
                                                      info.flags, info.usage, kHostHandle};
    VkExternalBufferProperties answer{.sType = VK_STRUCTURE_TYPE_EXTERNAL_BUFFER_PROPERTIES};
    device.instance().vk().vkGetPhysicalDeviceExternalBufferProperties(device.adapter().handle, &question, &answer);
    info.pNext = canBeCutFromBlock(answer.externalMemoryProperties) ? &kLent : nullptr;
    return info.pNext != nullptr;
}

bool declareLent(const Device& device, VkImageCreateInfo& info) {
    static constexpr VkExternalMemoryImageCreateInfo kLent{VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_IMAGE_CREATE_INFO, nullptr,
                                                           kHostHandle};
    const VkPhysicalDeviceExternalImageFormatInfo handle{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_IMAGE_FORMAT_INFO,
                                                         nullptr, kHostHandle};
    const VkPhysicalDeviceImageFormatInfo2 question{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_FORMAT_INFO_2,
                                                    &handle,
                                                    info.format,
                                                    info.imageType,
                                                    info.tiling,
                                                    info.usage,
                                                    info.flags};
    VkExternalImageFormatProperties external{.sType = VK_STRUCTURE_TYPE_EXTERNAL_IMAGE_FORMAT_PROPERTIES};
    VkImageFormatProperties2 answer{.sType = VK_STRUCTURE_TYPE_IMAGE_FORMAT_PROPERTIES_2, .pNext = &external};
    const bool possible = device.instance().vk().vkGetPhysicalDeviceImageFormatProperties2(
                              device.adapter().handle, &question, &answer) == VK_SUCCESS &&
                          (answer.imageFormatProperties.sampleCounts & info.samples) != 0 &&
                          answer.imageFormatProperties.maxMipLevels >= info.mipLevels;
    info.pNext = possible && canBeCutFromBlock(external.externalMemoryProperties) ? &kLent : nullptr;
    return info.pNext != nullptr;
}

LentMemory lendMemory(const Device& device, VkDeviceSize size, std::uint32_t type) {
    HugePages pages = mapHugePages(size);
    VkMemoryHostPointerPropertiesEXT properties{.sType = VK_STRUCTURE_TYPE_MEMORY_HOST_POINTER_PROPERTIES_EXT};
    if (!pages.start ||
        device.vk().vkGetMemoryHostPointerPropertiesEXT(device.handle(), kHostHandle, pages.start, &properties) !=
            VK_SUCCESS ||
        (properties.memoryTypeBits >> type & 1U) == 0) {
        return {};
    }
    const VkImportMemoryHostPointerInfoEXT import{VK_STRUCTURE_TYPE_IMPORT_MEMORY_HOST_POINTER_INFO_EXT, nullptr,
                                                  kHostHandle, pages.start};
    return {std::move(pages), import};
}

} // namespace sconce::gpu
