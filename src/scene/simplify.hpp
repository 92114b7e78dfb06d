#pragma once

#include <sconce/scene.hpp>

namespace sconce {

inline constexpr std::size_t kMostCoarseLevels = 4;

/// Fewer triangles over some of a primitive's vertices.
struct CoarseLevel {
    std::vector<std::uint32_t> indices;
    /// The farthest that the surface, its shading or its textures appear to move, in the primitive's units.
    float error;
    /// The farthest that the surface itself rises or sinks.
    float lift;
};

/// For triangles that neither bend nor have vertex colours. Each level has about half of those of the one before.
std::vector<CoarseLevel> coarserLevels(const Primitive& primitive);

} // namespace sconce
