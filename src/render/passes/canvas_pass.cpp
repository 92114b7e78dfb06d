#include "render/passes/passes.hpp"
#include "render/shader_table.hpp"
#include "render/texture_reference.hpp"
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

void useCanvasPipeline(gpu::Pass& pass, const gpu::Image& target, BlendMode blend) {
    pass.use({.shader = CanvasShader,
              .blend = blend,
              .variant = gpu::holdsLinearLight(target.desc().format) ? 0 : shader::kDisplayTarget,
              .vertices = kVertexLayout});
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
    if (list.indices.empty()) {
        return;
    }
    gpu::Pass pass(in.frame, {.name = "2D", .colors = {{&target}}});
    useCanvasPipeline(pass, target, BlendMode::Premultiplied);
    pass.bindVertices(in.frame.copy(bytesOf(list.vertices)));
    pass.bindIndices(in.frame.copy(bytesOf(list.indices)), VK_INDEX_TYPE_UINT32);
    for (const CanvasList::Draw& draw : list.draws) {
        pass.setScissor(scissorOf(draw.scissor, pass.extent()));
        pass.push(shader::CanvasConstants{pixelsToClip(pass) * toGlm(draw.transform)});
        pass.drawIndexed({.indexCount = draw.indexCount, .instanceCount = 1, .firstIndex = draw.firstIndex});
    }
}

void composeIntoWindow(const FrameInputs& in) {
    if (!in.window || in.picture == in.window) {
        return;
    }
    const Filter filter = in.settings.window.filter;
    const std::uint32_t texture =
        textureReference(in.gpu, in.pictureSlot, {filter, filter, MipFilter::Nearest, Wrap::Clamp, Wrap::Clamp});
    const Rect area = placeInWindow(in.settings, in.window->desc().extent());
    std::array<Vertex, 6> corners{};
    std::ranges::transform(
        std::array<Vec2, 6>{{{0, 0}, {1, 0}, {0, 1}, {0, 1}, {1, 0}, {1, 1}}}, corners.begin(),
        [&](Vec2 uv) { return Vertex{{{area.x + uv.x * area.width, area.y + uv.y * area.height}, uv}, texture}; });

    gpu::Pass pass(in.frame, {.name = "compose",
                              .colors = {{in.window, gpu::Load::Clear, {.color = {{0, 0, 0, 1}}}}},
                              .reads = {in.picture}});
    useCanvasPipeline(pass, *in.window, BlendMode::Opaque);
    pass.bindVertices(in.frame.copy(bytesOf(corners)));
    pass.push(shader::CanvasConstants{pixelsToClip(pass)});
    pass.draw(count32(corners));
}

} // namespace sconce::render
