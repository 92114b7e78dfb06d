#pragma once

#include "meshfile/soup.hpp"

#include <array>
#include <span>

namespace sconce::meshfile {

/// The shapes as separate triangles, lines and points, in the order of their parts.
struct Elements {
    /// By Topology.
    std::array<std::vector<Corner>, 3> corners;
    /// For each triangle.
    std::vector<std::uint32_t> smoothing;
    /// For each part, its first corner and their count.
    std::vector<std::pair<std::size_t, std::size_t>> ranges;

    std::vector<Corner>& of(Topology topology) { return corners[static_cast<std::size_t>(topology)]; }
};

/// Leaves out what has a position that is not usable. `positions` are the soup's, as the scene has them.
Elements separate(Soup& soup, std::span<const glm::vec3> positions, const Reading& reading);

/// From the corners of one part's elements. `material` is null for a part without one.
Primitive makePrimitive(const Soup& soup, const Part& part, std::span<const Corner> corners,
                        std::span<const glm::vec3> positions, const Material* material, const Reading& reading);

} // namespace sconce::meshfile
