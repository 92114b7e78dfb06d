#include "meshfile/triangulate.hpp"

namespace sconce::meshfile {
namespace {

double turn(const glm::dvec2& a, const glm::dvec2& b, const glm::dvec2& c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

} // namespace

/// Looks along the axis that shows most of it, from the side on which it runs anticlockwise.
void Triangulator::flatten(std::span<const Corner> polygon) {
    const std::uint32_t size = count32(polygon);
    const auto place = [&](std::uint32_t i) {
        return glm::dvec3(positions_[polygon[i].position]) - glm::dvec3(positions_[polygon[0].position]);
    };
    glm::dvec3 area(0);
    for (std::uint32_t i = 2; i < size; ++i) {
        area += glm::cross(place(i - 1), place(i));
    }
    const int axis = largestAxis(area);
    const int across = (axis + (area[axis] < 0 ? 2 : 1)) % 3;
    const int up = 3 - axis - across;
    ring_.clear();
    for (std::uint32_t i = 0; i < size; ++i) {
        ring_.push_back({{place(i)[across], place(i)[up]}, (i + size - 1) % size, (i + 1) % size});
    }
}

double Triangulator::turnAt(std::uint32_t point) const {
    return turn(ring_[ring_[point].previous].place, ring_[point].place, ring_[ring_[point].next].place);
}

bool Triangulator::isEar(std::uint32_t point) {
    --stepsLeft_;
    const glm::dvec2 a = ring_[ring_[point].previous].place;
    const glm::dvec2 b = ring_[point].place;
    const glm::dvec2 c = ring_[ring_[point].next].place;
    if (turn(a, b, c) <= 0) {
        // A repeated point, or the tip of a spike, encloses nothing.
        return turn(a, b, c) == 0 && glm::dot(b - a, c - b) <= 0;
    }
    return std::ranges::none_of(dents_, [&](std::uint32_t dent) {
        --stepsLeft_;
        // The seam to a hole passes its ends twice.
        const glm::dvec2& p = ring_[dent].place;
        return turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0 && p != a && p != b && p != c &&
               ring_[dent].next != kNone;
    });
}

void Triangulator::cut(std::span<const Corner> polygon, std::vector<Corner>& triangles) {
    constexpr std::int64_t kStepsForEachCorner = 16;
    if (polygon.size() == 3) {
        triangles.insert(triangles.end(), polygon.begin(), polygon.end());
        return;
    }
    stepsLeft_ += gaveUp() ? 0 : kStepsForEachCorner * count32(polygon);
    flatten(polygon);
    dents_.clear();
    for (std::uint32_t i = 0; i < ring_.size(); ++i) {
        if (turnAt(i) <= 0) {
            dents_.push_back(i);
        }
    }
    std::uint32_t point = 1;
    for (std::size_t left = polygon.size(), tried = 0; left >= 3;) {
        const auto [place, previous, next] = ring_[point];
        // An outline that crosses itself may have no ear at all.
        if (left == 3 || tried++ >= left || gaveUp() || isEar(point)) {
            triangles.insert(triangles.end(), {polygon[previous], polygon[point], polygon[next]});
            ring_[previous].next = next;
            ring_[next].previous = previous;
            ring_[point].next = kNone;
            --left;
            tried = 0;
        }
        point = next;
    }
}

} // namespace sconce::meshfile
