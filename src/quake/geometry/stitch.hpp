#pragma once

#include "quake/geometry/csg.hpp"

namespace sconce::quake {

/// Makes fragments watertight and few: corners that nearly meet become one, neighbours that look alike are joined
/// while they stay convex, and a corner that lies on another fragment's edge is added to that edge.
std::vector<Fragment> stitch(std::vector<Fragment> fragments, ThreadPool& pool);

/// Triangles that cover a convex polygon and use every corner, those in the middle of an edge too.
std::vector<std::uint32_t> triangulate(const Polygon& polygon, const glm::dvec3& normal);

} // namespace sconce::quake
