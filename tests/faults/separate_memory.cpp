#include "faults/disguise.hpp"

#include <cstring>
#include <map>
#include <memory>
#include <span>

// Memory that is not coherent is mapped as a copy, which only flushing and invalidating bring into step.

namespace disguise {
namespace {

Functions unified;

constexpr VkMemoryPropertyFlags kLocal = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
constexpr VkMemoryPropertyFlags kVisible = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
constexpr VkMemoryPropertyFlags kCoherent = VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
constexpr VkMemoryPropertyFlags kCached = VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
/// The card's memory, the host's, and the window through which the host reaches the card's.
constexpr VkPhysicalDeviceMemoryProperties kCardMemory{
    4,
    {{kLocal, 0}, {kVisible | kCoherent, 1}, {kVisible | kCached, 1}, {kLocal | kVisible | kCached, 2}},
    3,
    {{VkDeviceSize{2} << 30, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT},
     {VkDeviceSize{2} << 30},
     {VkDeviceSize{256} << 20, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT}}};

struct Block {
    VkMemoryType type;
    VkDeviceSize size;
    std::byte* onDevice = nullptr;
    std::unique_ptr<void, void (*)(void*)> onHost{nullptr, std::free};
};

std::mutex blocksMutex;
std::map<VkDeviceMemory, Block> blocks;

VkResult allocateBlock(VkDevice device, const VkMemoryAllocateInfo* info, const VkAllocationCallbacks* host,
                       VkDeviceMemory* memory) {
    const std::scoped_lock lock(blocksMutex);
    const VkMemoryType type = kCardMemory.memoryTypes[info->memoryTypeIndex];
    VkDeviceSize used = info->allocationSize;
    for (const auto& [handle, block] : blocks) {
        used += block.type.heapIndex == type.heapIndex ? block.size : 0;
    }
    if (used > kCardMemory.memoryHeaps[type.heapIndex].size) {
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    }
    VkMemoryAllocateInfo ofTheOneType = *info;
    ofTheOneType.memoryTypeIndex = 0;
    const VkResult result = unified.vkAllocateMemory(device, &ofTheOneType, host, memory);
    if (result == VK_SUCCESS) {
        blocks.emplace(*memory, Block{type, info->allocationSize});
    }
    return result;
}

void freeBlock(VkDevice device, VkDeviceMemory memory, const VkAllocationCallbacks* host) {
    const std::scoped_lock lock(blocksMutex);
    blocks.erase(memory);
    unified.vkFreeMemory(device, memory, host);
}

VkResult mapBlock(VkDevice device, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize /*size*/,
                  VkMemoryMapFlags flags, void** mapped) {
    const std::scoped_lock lock(blocksMutex);
    Block& block = blocks.at(memory);
    require((block.type.propertyFlags & kVisible) != 0, "the card's own memory cannot be mapped");
    const VkResult result = unified.vkMapMemory(device, memory, 0, VK_WHOLE_SIZE, flags, mapped);
    if (result == VK_SUCCESS) {
        block.onDevice = static_cast<std::byte*>(*mapped);
        block.onHost.reset(block.type.propertyFlags & kCoherent ? nullptr : std::calloc(block.size, 1));
        *mapped = (block.onHost ? static_cast<std::byte*>(block.onHost.get()) : block.onDevice) + offset;
    }
    return result;
}

template <bool ToDevice>
VkResult bringIntoStep(VkDevice /*device*/, std::uint32_t count, const VkMappedMemoryRange* ranges) {
    const std::scoped_lock lock(blocksMutex);
    for (const VkMappedMemoryRange& range : std::span(ranges, count)) {
        const Block& block = blocks.at(range.memory);
        const VkDeviceSize end = range.offset + range.size;
        require(range.offset % kAlignment == 0 && end <= block.size && (end % kAlignment == 0 || end == block.size),
                "a range to flush or invalidate is whole atoms within its block");
        if (auto* onHost = static_cast<std::byte*>(block.onHost.get())) {
            std::memcpy((ToDevice ? block.onDevice : onHost) + range.offset,
                        (ToDevice ? onHost : block.onDevice) + range.offset, range.size);
        }
    }
    return VK_SUCCESS;
}

void bufferNeeds(VkDevice device, VkBuffer buffer, VkMemoryRequirements* needs) {
    unified.vkGetBufferMemoryRequirements(device, buffer, needs);
    needs->memoryTypeBits = 0b1111;
}

void imageNeeds(VkDevice device, VkImage image, VkMemoryRequirements* needs) {
    unified.vkGetImageMemoryRequirements(device, image, needs);
    needs->memoryTypeBits = 0b1001;
}

/// A card does not draw to the host's own pages.
VkResult listExtensions(VkPhysicalDevice device, const char* layer, std::uint32_t* count,
                        VkExtensionProperties* extensions) {
    const VkResult result = unified.vkEnumerateDeviceExtensionProperties(device, layer, count, extensions);
    for (VkExtensionProperties& extension : std::span(extensions, extensions ? *count : 0)) {
        if (std::string_view(extension.extensionName) == VK_EXT_EXTERNAL_MEMORY_HOST_EXTENSION_NAME) {
            extension = {};
        }
    }
    return result;
}

void describeMemory(VkPhysicalDevice /*device*/, VkPhysicalDeviceMemoryProperties* memory) {
    *memory = kCardMemory;
}

} // namespace

PFN_vkVoidFunction withSeparateMemory(std::string_view name, PFN_vkVoidFunction found) {
    DISGUISE(unified, vkGetPhysicalDeviceMemoryProperties, describeMemory)
    DISGUISE(unified, vkEnumerateDeviceExtensionProperties, listExtensions)
    DISGUISE(unified, vkGetBufferMemoryRequirements, bufferNeeds)
    DISGUISE(unified, vkGetImageMemoryRequirements, imageNeeds)
    DISGUISE(unified, vkAllocateMemory, allocateBlock)
    DISGUISE(unified, vkFreeMemory, freeBlock)
    DISGUISE(unified, vkMapMemory, mapBlock)
    DISGUISE(unified, vkFlushMappedMemoryRanges, bringIntoStep<true>)
    DISGUISE(unified, vkInvalidateMappedMemoryRanges, bringIntoStep<false>)
    return found;
}

} // namespace disguise
