#include "render/request/canvas_list.hpp"

#include "base/bytes.hpp"

namespace sconce::render {

void CanvasList::add(const Canvas& canvas, const std::function<std::uint32_t(const Canvas::Run&)>& referenceFor) {
    const std::vector<Canvas::Run>& runs = canvas.runs();
    for (const Canvas::Run& run : runs) {
        referenceFor(run);
    }
    const std::uint32_t base = count32(vertices);
    auto shape = canvas.shapes().begin();
    const auto addShapesBefore = [&](std::size_t run) {
        for (; shape != canvas.shapes().end() && shape->nextRun <= run; ++shape) {
            shapes.push_back(*shape);
            draws.push_back({.isShape = true});
        }
    };
    for (std::size_t i = 0; i < runs.size(); ++i) {
        addShapesBefore(i);
        const Canvas::Run& run = runs[i];
        const Canvas::Run next = i + 1 < runs.size() ? runs[i + 1]
                                                     : Canvas::Run{.firstVertex = count32(canvas.vertices()),
                                                                   .firstIndex = count32(canvas.indices())};
        if (draws.empty() || draws.back().isShape || draws.back().scissor != run.style.scissor ||
            draws.back().transform != run.style.transform) {
            draws.push_back({run.style.scissor, run.style.transform, count32(indices), 0});
        }
        const std::uint32_t texture = referenceFor(run);
        for (std::uint32_t v = run.firstVertex; v < next.firstVertex; ++v) {
            vertices.push_back({canvas.vertices()[v], texture});
        }
        for (std::uint32_t index = run.firstIndex; index < next.firstIndex; ++index) {
            indices.push_back(base + canvas.indices()[index]);
        }
        draws.back().indexCount += next.firstIndex - run.firstIndex;
    }
    addShapesBefore(runs.size());
}

void CanvasList::clear() {
    vertices.clear();
    indices.clear();
    draws.clear();
    shapes.clear();
}

} // namespace sconce::render
