#include "gpu/graph/arena.hpp"

#include <algorithm>
#include <utility>

namespace sconce::gpu {

void* Arena::takeBytes(std::size_t size) {
    size = alignUp(size, alignof(std::max_align_t));
    if (blocks_.empty() || filled_ + size > capacity_) {
        constexpr std::size_t kFirstSize = std::size_t{32} << 10;
        const std::size_t capacity = std::max(kFirstSize, 2 * (capacity_ + size));
        blocks_.push_back(std::unique_ptr<void, Free>(::operator new(capacity)));
        capacity_ = capacity;
        filled_ = 0;
    }
    return static_cast<std::byte*>(blocks_.back().get()) + std::exchange(filled_, filled_ + size);
}

void Arena::reset() {
    if (blocks_.size() > 1) {
        blocks_.erase(blocks_.begin(), blocks_.end() - 1);
    }
    filled_ = 0;
}

} // namespace sconce::gpu
