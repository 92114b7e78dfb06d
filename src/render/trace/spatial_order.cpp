#include "render/trace/spatial_order.hpp"

#include <algorithm>
#include <numeric>

namespace sconce::render {
namespace {

struct OrderedBox {
    Box box;
    std::uint32_t index;
};

float surfaceOf(std::span<const OrderedBox> items) {
    Box all;
    for (const OrderedBox& item : items) {
        all.include(item.box);
    }
    const glm::vec3 size = all.halfSize();
    // On a flat mesh every cut leaves the same surface, and the last term then prefers squares to strips.
    return size.x * size.y + size.y * size.z + size.z * size.x + 0.05F * glm::dot(size, size);
}

/// Along whichever axis leaves the two sides the least surface for rays to meet.
void partition(std::span<OrderedBox> items, std::size_t split) {
    const auto along = [&](int axis) {
        std::ranges::nth_element(items, items.begin() + static_cast<std::ptrdiff_t>(split), {},
                                 [axis](const OrderedBox& item) { return item.box.min[axis] + item.box.max[axis]; });
    };
    glm::vec3 costs;
    for (int axis = 0; axis < 3; ++axis) {
        along(axis);
        costs[axis] = surfaceOf(items.first(split)) * static_cast<float>(split) +
                      surfaceOf(items.subspan(split)) * static_cast<float>(items.size() - split);
    }
    if (costs.z > std::min(costs.x, costs.y)) {
        along(costs.x <= costs.y ? 0 : 1);
    }
}

void halve(std::span<OrderedBox> items, std::span<const std::uint32_t> ends, std::size_t first, std::size_t end) {
    if (end - first <= 2) {
        return;
    }
    // Only the run that lies across the middle has a choice to make.
    const std::size_t middle = (first + end + 1) / 2;
    const auto run = std::ranges::upper_bound(ends, middle);
    const std::size_t runFirst = std::max<std::size_t>(first, run == ends.begin() ? 0 : *(run - 1));
    if (runFirst < middle) {
        partition(items.subspan(runFirst, std::min<std::size_t>(end, *run) - runFirst), middle - runFirst);
    }
    halve(items, ends, first, middle);
    halve(items, ends, middle, end);
}

} // namespace

std::vector<std::uint32_t> spatialOrder(std::span<const Box> boxes, std::span<const std::uint32_t> ends) {
    std::vector<OrderedBox> items;
    items.reserve(boxes.size());
    for (const Box& box : boxes) {
        items.push_back({box, static_cast<std::uint32_t>(items.size())});
    }
    halve(items, ends, 0, items.size());
    std::vector<std::uint32_t> order(items.size());
    std::ranges::transform(items, order.begin(), &OrderedBox::index);
    return order;
}

} // namespace sconce::render
