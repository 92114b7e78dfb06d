#include "render/common/shader_table.hpp"
#include "render/common/texture_reference.hpp"
#include "render/passes/passes.hpp"
#include "render/passes/path_mask.hpp"
#include "shared/canvas.h"

#include <algorithm>

namespace sconce::render {
namespace {

using Vertex = CanvasList::Vertex;

constexpr gpu::VertexLayout kVertexLayout{.stride = sizeof(Vertex),
                                          .attributes = {{{VK_FORMAT_R32G32_SFLOAT, offsetof(Vertex, given.position)},
                                                          {VK_FORMAT_R32G32_SFLOAT, offsetof(Vertex, given.uv)},
                                                          {VK_FORMAT_R8G8B8A8_UNORM, offsetof(Vertex, given.color)},
                                                          {VK_FORMAT_R32_UINT, offsetof(Vertex, texture)}}}};

std::uint32_t encodingOf(const gpu::Pass& pass) {
    return gpu::holdsLinearLight(pass.colorFormat()) ? 0 : shader::kDisplayTarget;
}

void useCanvasPipeline(gpu::Pass& pass, BlendMode blend) {
    pass.use({.shader = CanvasShader, .blend = blend, .variant = encodingOf(pass), .vertices = kVertexLayout});
}

glm::mat4 pixelsToClip(const gpu::Pass& pass) {
    const glm::vec2 scale = 2.0F / glm::vec2(pass.extent().width, pass.extent().height);
    return {{scale.x, 0, 0, 0}, {0, scale.y, 0, 0}, {0, 0, 1, 0}, {-1, -1, 0, 1}};
}

VkRect2D scissorOf(const std::optional<Rect>& given, VkExtent2D extent) {
    if (!given) {
        return {{}, extent};
    }
    const auto pixel = [](float value, std::uint32_t limit) {
        return value > 0 ? static_cast<std::uint32_t>(std::lround(std::min(value, static_cast<float>(limit)))) : 0U;
    };
    const glm::uvec2 low(pixel(given->x, extent.width), pixel(given->y, extent.height));
    const glm::uvec2 high =
        glm::max(low, {pixel(given->x + given->width, extent.width), pixel(given->y + given->height, extent.height)});
    return {{static_cast<std::int32_t>(low.x), static_cast<std::int32_t>(low.y)}, {high.x - low.x, high.y - low.y}};
}

void paintShape(gpu::GraphPass& pass, const Paint& paint, Target mask, const PathMask::Cell& cell) {
    if (cell.area.extent.width == 0 || cell.area.extent.height == 0) {
        return;
    }
    static_assert(sizeof(Paint::Stop) == sizeof(shader::GradientStop));
    pass.use({.shader = PathPaintShader, .blend = BlendMode::Premultiplied, .variant = encodingOf(pass)});
    pass.setScissor(cell.area);
    pass.bind({.table = pass.copy(bytesOf(paint.stops))});
    pass.push(shader::PaintConstants{toGlm(paint.from), toGlm(paint.to), cell.toMask, pass.slotOf(mask),
                                     paint.radial ? 1U : 0U, count32(paint.stops)});
    pass.draw(3);
}

/// The mask has a cell for each shape among the draws, and `shapes` starts with those.
void drawRound(gpu::GraphPass& pass, const CanvasList& list, std::span<const CanvasList::Draw> draws,
               std::span<const Canvas::Shape> shapes, const PathMask& mask) {
    const gpu::BufferSlice vertices = pass.copy(bytesOf(list.vertices));
    const gpu::BufferSlice indices = pass.copy(bytesOf(list.indices));
    for (std::size_t shape = 0; const CanvasList::Draw& draw : draws) {
        if (draw.isShape) {
            paintShape(pass, shapes[shape].paint, mask.target, mask.cells[shape]);
            ++shape;
        } else if (draw.indexCount > 0) {
            useCanvasPipeline(pass, BlendMode::Premultiplied);
            pass.bindVertices(vertices);
            pass.bindIndices(indices, VK_INDEX_TYPE_UINT32);
            pass.setScissor(scissorOf(draw.scissor, pass.extent()));
            pass.push(shader::CanvasConstants{pixelsToClip(pass) * toGlm(draw.transform)});
            pass.drawIndexed({.indexCount = draw.indexCount, .instanceCount = 1, .firstIndex = draw.firstIndex});
        }
    }
}

Rect placeInWindow(const RenderSettings& settings, VkExtent2D window) {
    const glm::vec2 room(window.width, window.height);
    const glm::vec2 picture(settings.width, settings.height);
    const glm::vec2 size = settings.window.fit == Fit::Stretch
                               ? room
                               : glm::round(picture * std::min(room.x / picture.x, room.y / picture.y));
    const glm::vec2 corner = glm::floor((room - size) / 2.0F);
    return {corner.x, corner.y, size.x, size.y};
}

void compose(gpu::GraphPass& pass, const RenderSettings& settings, Target picture) {
    const Filter filter = settings.window.filter;
    const std::uint32_t texture =
        textureReference(pass, picture, {filter, filter, MipFilter::Nearest, Wrap::Clamp, Wrap::Clamp}) |
        shader::kDisplayTexels;
    const Rect area = placeInWindow(settings, pass.extent());
    std::array<Vertex, 6> corners{};
    std::ranges::transform(
        std::array<Vec2, 6>{{{0, 0}, {1, 0}, {0, 1}, {0, 1}, {1, 0}, {1, 1}}}, corners.begin(),
        [&](Vec2 uv) { return Vertex{{{area.x + uv.x * area.width, area.y + uv.y * area.height}, uv}, texture}; });

    useCanvasPipeline(pass, BlendMode::Opaque);
    pass.bindVertices(pass.copy(bytesOf(corners)));
    pass.push(shader::CanvasConstants{pixelsToClip(pass)});
    pass.draw(count32(corners));
}

} // namespace

Target drawCanvas(Graph& graph, const CanvasList& list, Target target) {
    std::span<const Canvas::Shape> shapes = list.shapes;
    // One round is enough, unless the paths together are larger than the target.
    for (std::span<const CanvasList::Draw> left = list.draws; !left.empty();) {
        const PathMask mask = drawPathMask(graph, shapes, graph.specOf(target).size);
        std::size_t count = 0;
        for (std::size_t cells = mask.cells.size(); count < left.size() && (!left[count].isShape || cells > 0);
             ++count) {
            cells -= left[count].isShape ? 1 : 0;
        }
        graph.draw({.name = "2D", .colors = {{target}}, .reads = {mask.target}},
                   [&list, draws = left.first(count), shapes, mask](gpu::GraphPass& pass) {
                       drawRound(pass, list, draws, shapes, mask);
                   });
        left = left.subspan(count);
        shapes = shapes.subspan(mask.cells.size());
    }
    return target;
}

Target showInWindow(Graph& graph, const Shot& shot, Target picture, gpu::Image* window) {
    if (!window) {
        return picture;
    }
    Target shown = picture;
    if (!shot.plan.inWindow) {
        shown = graph.create({"window", window->desc().extent(), window->desc().format});
        graph.draw(
            {.name = "compose", .colors = {{shown, gpu::Load::Clear, {.color = {{0, 0, 0, 1}}}}}, .reads = {picture}},
            [&shot, picture](gpu::GraphPass& pass) { compose(pass, shot.settings, picture); });
    }
    graph.place(shown, *window);
    return shown;
}

} // namespace sconce::render
