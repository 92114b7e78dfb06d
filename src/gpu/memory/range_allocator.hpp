#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>

namespace sconce::gpu {

/// Hands out aligned parts of [0, capacity) by best fit from a free list, and joins neighbours when they return.
class RangeAllocator {
public:
    explicit RangeAllocator(std::uint64_t capacity);

    /// The offset of `size` bytes, which must be at least 1; nothing when no free range can hold them.
    std::optional<std::uint64_t> allocate(std::uint64_t size, std::uint64_t alignment);
    /// Takes back exactly what one call to allocate gave.
    void release(std::uint64_t offset, std::uint64_t size);

    std::uint64_t capacity() const { return capacity_; }
    std::uint64_t used() const { return used_; }

private:
    void addFree(std::uint64_t offset, std::uint64_t size);
    void removeFree(std::uint64_t offset, std::uint64_t size);

    std::uint64_t capacity_;
    std::uint64_t used_ = 0;
    /// The same free ranges twice: offset to size, and (size, offset).
    std::map<std::uint64_t, std::uint64_t> byOffset_;
    std::set<std::pair<std::uint64_t, std::uint64_t>> bySize_;
};

} // namespace sconce::gpu
