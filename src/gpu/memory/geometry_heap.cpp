#include "gpu/memory/geometry_heap.hpp"

#include "base/fail.hpp"

#include <algorithm>
#include <bit>

namespace sconce::gpu {

HeapRange GeometryHeap::allocate(VkDeviceSize size) {
    if (size == 0 || size > kLargestRange) {
        failArgument("cannot place {} bytes in the geometry heap, whose pages hold {}", size, kLargestRange);
    }
    const VkDeviceSize alignment =
        std::max<VkDeviceSize>(allocator_.device().limits().minStorageBufferOffsetAlignment, 16);
    for (auto page = pages_.begin();; ++page) {
        if (page == pages_.end()) {
            // Pages double, so that a small scene takes little and a large one takes few.
            const VkDeviceSize usual = VkDeviceSize{16} << (20 + std::min<std::size_t>(pages_.size(), 3));
            const VkDeviceSize pageSize = std::max(usual, std::bit_ceil(size));
            const VkBufferUsageFlags usage = addressableUsage(allocator_.device()) | VK_BUFFER_USAGE_VERTEX_BUFFER_BIT |
                                             VK_BUFFER_USAGE_INDEX_BUFFER_BIT;
            page =
                pages_.insert(page, {Buffer(allocator_, pageSize, usage, MemoryUse::Device), RangeAllocator(pageSize)});
        }
        if (const std::optional<VkDeviceSize> offset = page->ranges.allocate(size, alignment)) {
            return {page->buffer.whole().part(*offset, size), Cleanup([this, page, start = *offset, size] {
                        page->ranges.release(start, size);
                        if (page->ranges.used() == 0) {
                            pages_.erase(page);
                        }
                    })};
        }
    }
}

} // namespace sconce::gpu
