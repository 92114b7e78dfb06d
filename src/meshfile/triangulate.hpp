#pragma once

#include "meshfile/soup.hpp"

#include <span>

namespace sconce::meshfile {

/// Cuts polygons, which may be concave or have holes joined to their outline, into triangles.
class Triangulator {
public:
    explicit Triangulator(std::span<const glm::vec3> positions) : positions_(positions) {}

    /// Appends three corners for each of the polygon's size - 2 triangles, wound as it is.
    void cut(std::span<const Corner> polygon, std::vector<Corner>& triangles);

    /// Whether some polygons were too intricate for the time allowed, and were cut as if they were convex.
    bool gaveUp() const { return stepsLeft_ < 0; }

private:
    struct Point {
        glm::dvec2 place;
        std::uint32_t previous;
        std::uint32_t next;
    };

    void flatten(std::span<const Corner> polygon);
    /// Positive where the outline turns anticlockwise.
    double turnAt(std::uint32_t point) const;
    bool isEar(std::uint32_t point);

    std::span<const glm::vec3> positions_;
    /// The outline that is left, as a ring.
    std::vector<Point> ring_;
    /// Only these can lie inside a triangle that would otherwise be cut off.
    std::vector<std::uint32_t> dents_;
    /// The work grows with the cube of a polygon's size at worst, so a file gets only so much of it.
    std::int64_t stepsLeft_ = 100'000'000;
};

} // namespace sconce::meshfile
