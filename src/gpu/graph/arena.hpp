#pragma once

#include "base/bytes.hpp"

#include <memory>
#include <vector>

namespace sconce::gpu {

/// Host memory that lasts until `reset`. Once it has grown to what a frame needs, it allocates no more.
class Arena {
public:
    /// Room for items that need no destructor. They are yet to be constructed.
    template <class Item>
    Item* take(std::size_t count) {
        static_assert(std::is_trivially_destructible_v<Item> && alignof(Item) <= alignof(std::max_align_t));
        return static_cast<Item*>(takeBytes(count * sizeof(Item)));
    }

    void reset();

private:
    struct Free {
        void operator()(void* block) const { ::operator delete(block); }
    };

    void* takeBytes(std::size_t size);

    /// The last is being filled.
    std::vector<std::unique_ptr<void, Free>> blocks_;
    std::size_t capacity_ = 0;
    std::size_t filled_ = 0;
};

} // namespace sconce::gpu
