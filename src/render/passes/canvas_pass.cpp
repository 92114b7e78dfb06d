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

std::uint32_t encodingOf(const gpu::Image& target) {
    return gpu::holdsLinearLight(target.desc().format) ? 0 : shader::kDisplayTarget;
}

void useCanvasPipeline(gpu::Pass& pass, const gpu::Image& target, BlendMode blend) {
    pass.use({.shader = CanvasShader, .blend = blend, .variant = encodingOf(target), .vertices = kVertexLayout});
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

void paintShape(gpu::Pass& pass, const gpu::Image& target, const Paint& paint, const PathMask& mask,
                const PathMask::Cell& cell) {
    if (cell.area.extent.width == 0 || cell.area.extent.height == 0) {
        return;
    }
    static_assert(sizeof(Paint::Stop) == sizeof(shader::GradientStop));
    pass.use({.shader = PathPaintShader, .blend = BlendMode::Premultiplied, .variant = encodingOf(target)});
    pass.setScissor(cell.area);
    pass.bind({.table = pass.recorder().copy(bytesOf(paint.stops))});
    pass.push(shader::PaintConstants{toGlm(paint.from), toGlm(paint.to), cell.toMask, mask.texture->slot,
                                     paint.radial ? 1U : 0U, count32(paint.stops)});
    pass.draw(3);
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

} // namespace

void drawCanvas(const FrameInputs& in, const CanvasList& list, gpu::Image& target) {
    const gpu::BufferSlice vertices = in.recorder.copy(bytesOf(list.vertices));
    const gpu::BufferSlice indices = in.recorder.copy(bytesOf(list.indices));
    std::span<const Canvas::Shape> shapes = list.shapes;
    // One round is enough, unless the paths together are larger than the target.
    for (auto draw = list.draws.begin(); draw != list.draws.end();) {
        const PathMask mask = drawPathMask(in, shapes, target.desc().extent());
        gpu::Pass pass(in.recorder, {.name = "2D", .colors = {{&target}}, .reads = {imageOf(mask.texture)}});
        for (auto cell = mask.cells.begin(); draw != list.draws.end() && (!draw->isShape || cell != mask.cells.end());
             ++draw) {
            if (draw->isShape) {
                paintShape(pass, target, shapes.front().paint, mask, *cell++);
                shapes = shapes.subspan(1);
            } else if (draw->indexCount > 0) {
                useCanvasPipeline(pass, target, BlendMode::Premultiplied);
                pass.bindVertices(vertices);
                pass.bindIndices(indices, VK_INDEX_TYPE_UINT32);
                pass.setScissor(scissorOf(draw->scissor, pass.extent()));
                pass.push(shader::CanvasConstants{pixelsToClip(pass) * toGlm(draw->transform)});
                pass.drawIndexed({.indexCount = draw->indexCount, .instanceCount = 1, .firstIndex = draw->firstIndex});
            }
        }
    }
}

void composeIntoWindow(const FrameInputs& in) {
    if (!in.window || in.picture == in.window) {
        return;
    }
    const Filter filter = in.settings.window.filter;
    const std::uint32_t texture =
        textureReference(in.gpu, in.pictureSlot, {filter, filter, MipFilter::Nearest, Wrap::Clamp, Wrap::Clamp}) |
        shader::kDisplayTexels;
    const Rect area = placeInWindow(in.settings, in.window->desc().extent());
    std::array<Vertex, 6> corners{};
    std::ranges::transform(
        std::array<Vec2, 6>{{{0, 0}, {1, 0}, {0, 1}, {0, 1}, {1, 0}, {1, 1}}}, corners.begin(),
        [&](Vec2 uv) { return Vertex{{{area.x + uv.x * area.width, area.y + uv.y * area.height}, uv}, texture}; });

    gpu::Pass pass(in.recorder, {.name = "compose",
                                 .colors = {{in.window, gpu::Load::Clear, {.color = {{0, 0, 0, 1}}}}},
                                 .reads = {in.picture}});
    useCanvasPipeline(pass, *in.window, BlendMode::Opaque);
    pass.bindVertices(in.recorder.copy(bytesOf(corners)));
    pass.push(shader::CanvasConstants{pixelsToClip(pass)});
    pass.draw(count32(corners));
}

} // namespace sconce::render
