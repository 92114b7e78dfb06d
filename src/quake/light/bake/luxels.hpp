#pragma once

#include "quake/light/tracer.hpp"

namespace sconce::quake {

/// A place where light is sampled.
struct Luxel {
    glm::vec3 position;
    glm::vec3 normal;
    /// In its chart, row by row.
    std::uint32_t index;
    /// 0 to 3: its place in a pattern of 2x2 on the plane's grid.
    std::uint8_t phase;
    /// It lies on the surface, and not just beyond an edge.
    bool onSurface;
};

/// The luxels that a surface's pixels can blend, in blocks of neighbours. One beyond the surface's edge stays on the
/// grid where the surface could go on, and is otherwise pulled back to the edge, so no light leaks through a wall.
/// One that is buried even so is left out.
std::vector<Luxel> placeLuxels(const Surface& surface, const Chart& chart, const Tracer& tracer);

} // namespace sconce::quake
