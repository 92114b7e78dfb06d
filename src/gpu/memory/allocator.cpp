#include "gpu/memory/allocator.hpp"

#include "base/bytes.hpp"
#include "base/fail.hpp"

#include <algorithm>

namespace sconce::gpu {
namespace {

constexpr VkDeviceSize kMebibyte = VkDeviceSize{1} << 20;
constexpr VkDeviceSize kBlockSize = 64 * kMebibyte;

} // namespace

std::vector<std::uint32_t> rankMemoryTypes(const VkPhysicalDeviceMemoryProperties& memory, std::uint32_t allowed,
                                           MemoryUse use) {
    constexpr VkMemoryPropertyFlags kLocal = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    constexpr VkMemoryPropertyFlags kMappable =
        VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    constexpr VkMemoryPropertyFlags kCached = VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
    const auto flagsOf = [&](std::uint32_t type) { return memory.memoryTypes[type].propertyFlags; };

    std::vector<std::uint32_t> types;
    for (std::uint32_t type = 0; type < memory.memoryTypeCount; ++type) {
        const bool ordinary = (flagsOf(type) & ~(kLocal | kMappable | kCached)) == 0;
        if ((allowed >> type & 1U) && ordinary &&
            (use == MemoryUse::Device || (flagsOf(type) & kMappable) == kMappable)) {
            types.push_back(type);
        }
    }
    // Memory that is both local and mappable may be a window of only 256 MiB, so neither side takes it first.
    std::ranges::stable_sort(types, {}, [&](std::uint32_t type) {
        const bool local = (flagsOf(type) & kLocal) != 0;
        const bool cached = (flagsOf(type) & kCached) != 0;
        if (use == MemoryUse::Device) {
            return std::pair(!local, (flagsOf(type) & kMappable) != 0);
        }
        return use == MemoryUse::Upload ? std::pair(local, cached) : std::pair(!cached, local);
    });
    return types;
}

Allocation Allocator::allocate(const VkMemoryRequirements& needs, MemoryUse use, ResourceKind kind, bool lent) {
    for (const std::uint32_t type : rankMemoryTypes(device_.adapter().memory, needs.memoryTypeBits, use)) {
        const Pool pool{type, kind, use != MemoryUse::Device, lent};
        for (auto block = blocks_.begin(); block != blocks_.end(); ++block) {
            if (std::optional<Allocation> allocation = block->pool == pool ? cutFrom(block, needs) : std::nullopt) {
                return std::move(*allocation);
            }
        }
        // A nearly full heap may still have room for the resource alone.
        if ((needs.size < kBlockSize / 2 && addBlock(pool, kBlockSize)) || addBlock(pool, needs.size)) {
            if (std::optional<Allocation> allocation = cutFrom(std::prev(blocks_.end()), needs)) {
                return std::move(*allocation);
            }
        }
    }
    fail(ErrorCode::OutOfMemory, "out of device memory: {} MiB more are needed, with {} MiB in use",
         (needs.size + kMebibyte - 1) / kMebibyte, reservedBytes() / kMebibyte);
}

VkDeviceSize Allocator::reservedBytes() const {
    VkDeviceSize total = 0;
    for (const Block& block : blocks_) {
        total += block.ranges.capacity();
    }
    return total;
}

std::optional<Allocation> Allocator::cutFrom(Blocks::iterator block, const VkMemoryRequirements& needs) {
    const std::optional<VkDeviceSize> offset = block->ranges.allocate(needs.size, needs.alignment);
    if (!offset) {
        return std::nullopt;
    }
    Allocation allocation{*block->memory, *offset, block->mapped ? block->mapped + *offset : nullptr,
                          Cleanup([this, block, start = *offset, size = needs.size] {
                              block->ranges.release(start, size);
                              dropIfSpare(block);
                          })};
    if (block->pool.lent && block->pool.kind == ResourceKind::Image && needs.size >= 2 * kHugePageSize) {
        allocation.populating =
            std::async(populate, static_cast<std::uint8_t*>(block->pages.start) + *offset, needs.size);
    }
    return allocation;
}

bool Allocator::addBlock(const Pool& pool, VkDeviceSize size) {
    const DeviceFunctions& vk = device_.vk();
    const VkPhysicalDeviceMemoryProperties& properties = device_.adapter().memory;
    size = pool.lent ? alignUp(size, kHugePageSize) : size;
    if (size > properties.memoryHeaps[properties.memoryTypes[pool.type].heapIndex].size) {
        return false;
    }
    LentMemory lent = pool.lent ? lendMemory(device_, size, pool.type) : LentMemory{};
    if (pool.lent && !lent.pages.start) {
        return false;
    }
    const VkMemoryAllocateFlagsInfo flags{
        .sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO,
        .pNext = pool.lent ? &lent.import : nullptr,
        .flags = pool.kind == ResourceKind::Buffer ? VkMemoryAllocateFlags{VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT} : 0};
    const VkMemoryAllocateInfo info{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                    .pNext = &flags,
                                    .allocationSize = size,
                                    .memoryTypeIndex = pool.type};
    VkDeviceMemory handle = VK_NULL_HANDLE;
    if (vk.vkAllocateMemory(device_.handle(), &info, nullptr, &handle) != VK_SUCCESS) {
        return false;
    }
    Owned<VkDeviceMemory> memory = device_.own(handle, vk.vkFreeMemory);
    void* mapped = nullptr;
    if (pool.mapped) {
        check(vk.vkMapMemory(device_.handle(), handle, 0, VK_WHOLE_SIZE, 0, &mapped), "map memory");
    }
    blocks_.push_back(
        {pool, std::move(lent.pages), std::move(memory), static_cast<std::uint8_t*>(mapped), RangeAllocator(size)});
    return true;
}

/// Each pool keeps one empty block, so that making and destroying one resource does not call the driver each time.
void Allocator::dropIfSpare(Blocks::iterator block) {
    const auto isEmptyInPool = [&](const Block& other) {
        return other.pool == block->pool && other.ranges.used() == 0;
    };
    if (block->ranges.used() == 0 &&
        (block->ranges.capacity() != kBlockSize || std::ranges::count_if(blocks_, isEmptyInPool) > 1)) {
        blocks_.erase(block);
    }
}

} // namespace sconce::gpu
