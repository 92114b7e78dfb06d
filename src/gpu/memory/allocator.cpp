#include "gpu/memory/allocator.hpp"

#include "base/bytes.hpp"
#include "base/fail.hpp"

#include <algorithm>
#include <bit>

namespace sconce::gpu {
namespace {

constexpr VkDeviceSize kMebibyte = VkDeviceSize{1} << 20;
constexpr VkMemoryPropertyFlags kCoherent = VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;

bool isCoherent(const Device& device, std::uint32_t type) {
    return (device.adapter().memory.memoryTypes[type].propertyFlags & kCoherent) != 0;
}

} // namespace

std::vector<std::uint32_t> rankMemoryTypes(const VkPhysicalDeviceMemoryProperties& memory, std::uint32_t allowed,
                                           MemoryUse use) {
    constexpr VkMemoryPropertyFlags kLocal = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    constexpr VkMemoryPropertyFlags kVisible = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
    constexpr VkMemoryPropertyFlags kCached = VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
    const auto has = [&](std::uint32_t type, VkMemoryPropertyFlags flags) {
        return (memory.memoryTypes[type].propertyFlags & flags) != 0;
    };

    std::vector<std::uint32_t> types;
    for (std::uint32_t type = 0; type < memory.memoryTypeCount; ++type) {
        if ((allowed >> type & 1U) && !has(type, ~(kLocal | kVisible | kCoherent | kCached)) &&
            (use == MemoryUse::Device || has(type, use == MemoryUse::Upload ? kCoherent : kVisible))) {
            types.push_back(type);
        }
    }
    // Memory that is both local and visible may be a window of only 256 MiB, so it is left for what gains from it.
    const auto drawbacks = [&](std::uint32_t type) -> std::array<bool, 3> {
        const bool local = has(type, kLocal);
        switch (use) {
        case MemoryUse::Device: return {!local, has(type, kVisible)};
        case MemoryUse::Upload: return {local, has(type, kCached)};
        case MemoryUse::PerFrame: return {!local, !has(type, kCoherent), has(type, kCached)};
        default: return {!has(type, kCached), local, !has(type, kCoherent)};
        }
    };
    std::ranges::stable_sort(types, {}, drawbacks);
    return types;
}

VkDeviceSize Allocator::heapSizeOf(const Pool& pool) const {
    const VkPhysicalDeviceMemoryProperties& memory = device_.adapter().memory;
    return memory.memoryHeaps[memory.memoryTypes[pool.type].heapIndex].size;
}

/// A small heap is shared with other programs.
VkDeviceSize Allocator::blockSizeOf(const Pool& pool) const {
    return std::clamp(std::bit_floor(heapSizeOf(pool) / 16), 2 * kMebibyte, 64 * kMebibyte);
}

Allocation Allocator::allocate(const VkMemoryRequirements& resource, MemoryUse use, ResourceKind kind, bool lent) {
    for (const std::uint32_t type : rankMemoryTypes(device_.adapter().memory, resource.memoryTypeBits, use)) {
        const Pool pool{type, kind, use != MemoryUse::Device, lent};
        // Invalidating an atom that two resources share would undo what the host wrote to the other.
        const VkDeviceSize atom = isCoherent(device_, type) || !pool.mapped ? 1 : device_.limits().nonCoherentAtomSize;
        const VkMemoryRequirements needs{alignUp(resource.size, atom), std::max(resource.alignment, atom)};
        for (auto block = blocks_.begin(); block != blocks_.end(); ++block) {
            if (std::optional<Allocation> allocation = block->pool == pool ? cutFrom(block, needs) : std::nullopt) {
                return std::move(*allocation);
            }
        }
        // A nearly full heap may still have room for the resource alone.
        if ((needs.size < blockSizeOf(pool) / 2 && addBlock(pool, blockSizeOf(pool))) || addBlock(pool, needs.size)) {
            if (std::optional<Allocation> allocation = cutFrom(std::prev(blocks_.end()), needs)) {
                return std::move(*allocation);
            }
        }
    }
    fail(ErrorCode::OutOfMemory, "out of device memory: {} MiB more are needed, with {} MiB in use",
         (resource.size + kMebibyte - 1) / kMebibyte, reservedBytes() / kMebibyte);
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
                          isCoherent(device_, block->pool.type),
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
    size = pool.lent ? alignUp(size, kHugePageSize) : size;
    if (size > heapSizeOf(pool)) {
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
        (block->ranges.capacity() != blockSizeOf(block->pool) || std::ranges::count_if(blocks_, isEmptyInPool) > 1)) {
        blocks_.erase(block);
    }
}

} // namespace sconce::gpu
