#include "base/huge_pages.hpp"

#include <sys/mman.h>

#include <memory>

namespace sconce {

void preferHugePages(void* start, std::size_t size) {
    if (std::align(kHugePageSize, kHugePageSize, start, size)) {
        madvise(start, size / kHugePageSize * kHugePageSize, MADV_HUGEPAGE);
    }
}

void freeLarge(Bytes& bytes) {
    void* start = bytes.data();
    std::size_t size = bytes.size();
    if (size >= 4 * kHugePageSize && std::align(kHugePageSize, kHugePageSize, start, size)) {
        madvise(start, size / kHugePageSize * kHugePageSize, MADV_DONTNEED);
    }
    bytes = Bytes();
}

HugePages mapHugePages(std::size_t size) {
    const std::size_t padded = size + kHugePageSize;
    void* mapped = mmap(nullptr, padded, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) {
        return {};
    }
    HugePages pages{mapped, Cleanup([mapped, padded] { munmap(mapped, padded); })};
    std::size_t room = padded;
    preferHugePages(std::align(kHugePageSize, size, pages.start, room), size);
    return pages;
}

void populate(std::uint8_t* start, std::size_t size) {
    // MADV_POPULATE_WRITE, which older C libraries do not name. Older kernels refuse it, and no harm is done.
    constexpr int kPopulateWrite = 23;
    // One at a time, since each call holds up every thread that maps memory.
    void* page = start;
    for (; std::align(kHugePageSize, kHugePageSize, page, size); size -= kHugePageSize) {
        madvise(page, kHugePageSize, kPopulateWrite);
        page = static_cast<std::uint8_t*>(page) + kHugePageSize;
    }
}

} // namespace sconce
