#pragma once

#include "base/math.hpp"
#include "gpu/graph/graph.hpp"

#include <sconce/canvas.hpp>

namespace sconce::render {

/// How much of each pixel some filled paths cover, at 16 samples a pixel, each path in a cell of one texture.
struct PathMask {
    struct Cell {
        /// The path's pixels in the target; empty when it is outside.
        VkRect2D area;
        /// From such a pixel to its texel.
        glm::ivec2 toMask;
    };

    /// Empty when every cell is.
    gpu::Target target;
    std::span<const Cell> cells;
};

/// Draws as many of the shapes as fit, and at least the first, by stencil and cover.
PathMask drawPathMask(gpu::Graph& graph, std::span<const Canvas::Shape> shapes, VkExtent2D target);

} // namespace sconce::render
