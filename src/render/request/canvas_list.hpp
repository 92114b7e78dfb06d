#pragma once

#include "base/math.hpp"

#include <sconce/canvas.hpp>

#include <functional>

namespace sconce::render {

/// A frame's 2D drawing for one layer. Each vertex names its texture, so only a scissor, a transform or a path ends a
/// draw.
struct CanvasList {
    struct Vertex {
        CanvasVertex given;
        std::uint32_t texture;
    };
    struct Draw {
        std::optional<Rect> scissor;
        Mat4 transform;
        std::uint32_t firstIndex;
        std::uint32_t indexCount;
        /// It stands for the next of the shapes, and has no indices.
        bool isShape = false;
    };

    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> indices;
    std::vector<Draw> draws;
    std::vector<Canvas::Shape> shapes;

    /// If `referenceFor` throws, nothing is added.
    void add(const Canvas& canvas, const std::function<std::uint32_t(const Canvas::Run&)>& referenceFor);
    void clear();
};

} // namespace sconce::render
