#pragma once

#include "render/frame/frame_inputs.hpp"

namespace sconce::render {

/// How much of each pixel some filled paths cover, at 16 samples a pixel, each path in a cell of one texture.
struct PathMask {
    struct Cell {
        /// The path's pixels in the target; empty when it is outside.
        VkRect2D area;
        /// From such a pixel to its texel.
        glm::ivec2 toMask;
    };

    /// Null when every cell is empty.
    gpu::Texture* texture = nullptr;
    std::vector<Cell> cells;
};

/// Draws as many of the shapes as fit, and at least the first, by stencil and cover.
PathMask drawPathMask(const FrameInputs& in, std::span<const Canvas::Shape> shapes, VkExtent2D target);

} // namespace sconce::render
