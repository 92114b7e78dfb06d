#include "gpu/memory/range_allocator.hpp"

#include "base/bytes.hpp"

namespace sconce::gpu {

RangeAllocator::RangeAllocator(std::uint64_t capacity) : capacity_(capacity) {
    addFree(0, capacity);
}

std::optional<std::uint64_t> RangeAllocator::allocate(std::uint64_t size, std::uint64_t alignment) {
    for (auto candidate = bySize_.lower_bound({size, 0}); candidate != bySize_.end(); ++candidate) {
        const auto [room, start] = *candidate;
        const std::uint64_t padding = alignUp(start, alignment) - start;
        if (padding <= room - size) {
            removeFree(start, room);
            addFree(start, padding);
            addFree(start + padding + size, room - padding - size);
            used_ += size;
            return start + padding;
        }
    }
    return std::nullopt;
}

void RangeAllocator::release(std::uint64_t offset, std::uint64_t size) {
    used_ -= size;
    if (const auto after = byOffset_.find(offset + size); after != byOffset_.end()) {
        size += after->second;
        removeFree(after->first, after->second);
    }
    if (const auto next = byOffset_.lower_bound(offset); next != byOffset_.begin()) {
        if (const auto [start, room] = *std::prev(next); start + room == offset) {
            removeFree(start, room);
            offset = start;
            size += room;
        }
    }
    addFree(offset, size);
}

void RangeAllocator::addFree(std::uint64_t offset, std::uint64_t size) {
    if (size > 0) {
        byOffset_.emplace(offset, size);
        bySize_.emplace(size, offset);
    }
}

void RangeAllocator::removeFree(std::uint64_t offset, std::uint64_t size) {
    byOffset_.erase(offset);
    bySize_.erase({size, offset});
}

} // namespace sconce::gpu
