#include "base/box_tree.hpp"

#include <algorithm>
#include <numeric>

namespace sconce {

void splitAtMedian(std::span<const Box> boxes, std::span<std::uint32_t> items) {
    Box centres;
    for (const std::uint32_t item : items) {
        centres.include(boxes[item].centre());
    }
    const int axis = largestAxis(centres.halfSize());
    std::ranges::nth_element(items, items.begin() + std::ssize(items) / 2, {},
                             [&](std::uint32_t item) { return boxes[item].min[axis] + boxes[item].max[axis]; });
}

BoxTree::BoxTree(std::span<const Box> boxes) {
    if (!boxes.empty()) {
        std::vector<std::uint32_t> items(boxes.size());
        std::iota(items.begin(), items.end(), 0U);
        nodes_.reserve(2 * boxes.size() - 1);
        build(boxes, items);
    }
}

void BoxTree::build(std::span<const Box> boxes, std::span<std::uint32_t> items) {
    const std::size_t self = nodes_.size();
    nodes_.push_back({boxes[items.front()], static_cast<std::uint32_t>(2 * items.size() - 1), items.front()});
    if (items.size() > 1) {
        splitAtMedian(boxes, items);
        for (const std::span<std::uint32_t> half : {items.first(items.size() / 2), items.subspan(items.size() / 2)}) {
            const std::size_t child = nodes_.size();
            build(boxes, half);
            nodes_[self].box.include(nodes_[child].box);
        }
    }
}

} // namespace sconce
