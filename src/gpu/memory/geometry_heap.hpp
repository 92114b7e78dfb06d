#pragma once

#include "gpu/memory/buffer.hpp"

#include <list>

namespace sconce::gpu {

/// A part of the heap, which returns to it when this is destroyed.
struct HeapRange {
    BufferSlice slice;
    Cleanup cleanup;
};

/// Holds all vertices, indices and tables in a few device-local buffers. It grows by pages, because one storage
/// buffer may be limited to 128 MiB.
class GeometryHeap {
public:
    /// The most that one range can hold, which is the least that Vulkan lets a storage buffer be limited to.
    static constexpr VkDeviceSize kLargestRange = VkDeviceSize{128} << 20;

    explicit GeometryHeap(Allocator& allocator) : allocator_(allocator) {}

    /// Aligned for use as a storage, vertex or index buffer.
    HeapRange allocate(VkDeviceSize size);
    std::size_t pageCount() const { return pages_.size(); }

private:
    struct Page {
        Buffer buffer;
        RangeAllocator ranges;
    };

    Allocator& allocator_;
    std::list<Page> pages_;
};

} // namespace sconce::gpu
