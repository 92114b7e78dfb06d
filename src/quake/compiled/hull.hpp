#pragma once

#include "quake/geometry/polygon.hpp"

#include <array>
#include <optional>

namespace sconce::quake {

/// Trees of planes that divide a compiled map's space by what fills it.
struct Hulls {
    static constexpr std::int32_t kEmpty = -1;
    static constexpr std::int32_t kSolid = -2;

    struct Node {
        Plane plane;
        /// In front and behind: a node, or below 0 what fills that space.
        std::array<std::int32_t, 2> children;
    };
    std::vector<Node> nodes;

    /// Where a line first meets solid space.
    struct Entry {
        /// Facing the way that it came from. None, when it starts there.
        std::optional<Plane> plane;
    };

    bool isLiquidAt(std::int32_t root, const glm::dvec3& point) const;
    std::optional<Entry> firstSolid(std::int32_t root, const glm::dvec3& from, const glm::dvec3& to) const;
};

} // namespace sconce::quake
