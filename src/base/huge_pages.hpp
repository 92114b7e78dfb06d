#pragma once

#include "base/bytes.hpp"
#include "base/cleanup.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

// Touching fresh memory 4 KiB at a time can cost more than the work that fills it.

namespace sconce {

inline constexpr std::size_t kHugePageSize = std::size_t{2} << 20;

/// Only a hint, for memory that has not been touched yet.
void preferHugePages(void* start, std::size_t size);

template <class T>
void resizeLarge(std::vector<T>& items, std::size_t count) {
    items.reserve(count);
    preferHugePages(items.data(), count * sizeof(T));
    items.resize(count);
}

/// Frees them, and returns large ones' pages to the system. Malloc would keep those, where no device can use them.
void freeLarge(Bytes& bytes);

struct HugePages {
    /// Null when there is no memory.
    void* start = nullptr;
    Cleanup cleanup;
};

/// `size` is a multiple of kHugePageSize, and so is the address.
HugePages mapHugePages(std::size_t size);

/// Has the kernel provide the pages now, and leaves their contents alone. Another thread may be using them.
void populate(std::uint8_t* start, std::size_t size);

} // namespace sconce
