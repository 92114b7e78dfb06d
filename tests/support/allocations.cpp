#include "support/allocations.hpp"

#include <cstdlib>
#include <new>

namespace {

thread_local std::size_t allocationCount = 0;

} // namespace

#if !SCONCE_SANITIZED
void* operator new(std::size_t size) {
    ++allocationCount;
    void* block = std::malloc(size > 0 ? size : 1);
    return block ? block : throw std::bad_alloc();
}

void operator delete(void* block) noexcept {
    std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept {
    std::free(block);
}
#endif

std::size_t sconce::test::allocationsOnThisThread() {
    return allocationCount;
}
