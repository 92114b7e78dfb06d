#pragma once

#include "base/fail.hpp"

#include <array>
#include <initializer_list>

namespace sconce::gpu {

/// A short list that holds its own items, so that a description can be kept without allocating.
template <class Item, std::size_t Capacity>
class FixedList {
public:
    FixedList() = default;
    FixedList(std::initializer_list<Item> items) {
        for (const Item& item : items) {
            add(item);
        }
    }

    void add(const Item& item) {
        if (size_ == Capacity) {
            failArgument("a pass may list at most {} images of one kind", Capacity);
        }
        items_[size_++] = item;
    }

    bool empty() const { return size_ == 0; }
    const Item* begin() const { return items_.data(); }
    const Item* end() const { return items_.data() + size_; }
    Item* begin() { return items_.data(); }
    Item* end() { return items_.data() + size_; }

private:
    std::array<Item, Capacity> items_{};
    std::size_t size_ = 0;
};

} // namespace sconce::gpu
