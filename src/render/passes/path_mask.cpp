#include "render/passes/path_mask.hpp"

#include "render/common/shader_table.hpp"
#include "shared/canvas.h"

#include <algorithm>

namespace sconce::render {
namespace {

using Polygon = std::vector<glm::vec2>;

/// What is left of a contour inside a box winds around each point there as the whole did.
Polygon clipped(const Path::Contour& contour, const glm::vec2& low, const glm::vec2& high) {
    Polygon points(contour.points.size());
    std::ranges::transform(contour.points, points.begin(), [](const Vec2& point) { return toGlm(point); });
    for (int side = 0; side < 4; ++side) {
        const auto inside = [&](const glm::vec2& p) {
            return side < 2 ? p[side] - low[side] : high[side - 2] - p[side - 2];
        };
        Polygon kept;
        for (std::size_t i = 0; i < points.size(); ++i) {
            const glm::vec2& from = points[i];
            const glm::vec2& to = points[(i + 1) % points.size()];
            if (inside(from) >= 0) {
                kept.push_back(from);
            }
            if ((inside(from) >= 0) != (inside(to) >= 0)) {
                kept.push_back(glm::mix(from, to, inside(from) / (inside(from) - inside(to))));
            }
        }
        points = std::move(kept);
    }
    return points;
}

/// Lays shapes out in rows, as fans of triangles.
struct MaskLayout {
    glm::ivec2 room;
    glm::ivec2 pen{0};
    glm::ivec2 used{0};
    std::vector<PathMask::Cell> cells;
    /// For each FillRule.
    std::array<Polygon, 2> fans;

    bool add(const Canvas::Shape& shape) {
        glm::vec2 low(room);
        glm::vec2 high(0);
        std::vector<Polygon> polygons;
        for (const Path::Contour& contour : shape.contours) {
            for (const glm::vec2& point : polygons.emplace_back(clipped(contour, glm::vec2(0), room))) {
                low = glm::min(low, point);
                high = glm::max(high, point);
            }
        }
        const glm::ivec2 corner = glm::max(glm::floor(low), 0.0F);
        const glm::ivec2 size = glm::max(glm::min(glm::ivec2(glm::ceil(high)), room) - corner, 0);
        const glm::ivec2 place = pen.x + size.x <= room.x ? pen : glm::ivec2(0, used.y);
        if (place.y + size.y > room.y) {
            return false;
        }
        pen = {place.x + size.x, place.y};
        used = glm::max(used, place + size);
        cells.push_back(
            {{{corner.x, corner.y}, {static_cast<std::uint32_t>(size.x), static_cast<std::uint32_t>(size.y)}},
             place - corner});

        Polygon& fan = fans[shape.rule == FillRule::EvenOdd ? 1 : 0];
        const glm::vec2 shift = place - corner;
        for (const Polygon& polygon : polygons) {
            for (std::size_t i = 2; i < polygon.size(); ++i) {
                fan.insert(fan.end(), {polygon[0] + shift, polygon[i - 1] + shift, polygon[i] + shift});
            }
        }
        return true;
    }
};

void stencilAndCover(gpu::Pass& pass, const std::array<std::span<const glm::vec2>, 2>& corners) {
    constexpr gpu::VertexLayout kPoints{.stride = sizeof(glm::vec2), .attributes = {{{VK_FORMAT_R32G32_SFLOAT}}}};
    constexpr std::array<gpu::StencilState, 2> kCounting{
        {{.front = {.pass = VK_STENCIL_OP_INCREMENT_AND_WRAP}, .back = {.pass = VK_STENCIL_OP_DECREMENT_AND_WRAP}},
         {.front = {.pass = VK_STENCIL_OP_INVERT}, .back = {.pass = VK_STENCIL_OP_INVERT}}}};
    constexpr gpu::StencilOps kReset{.pass = VK_STENCIL_OP_ZERO};
    // Sixteenths of a pixel. With the four standard samples, they give 16 on rows and columns of their own.
    constexpr std::array<glm::vec2, 4> kShifts{{{-1, 1}, {0, -1}, {1, 2}, {2, 0}}};

    const std::array fans{pass.copy(bytesOf(corners[0])), pass.copy(bytesOf(corners[1]))};
    const glm::vec2 scale = 2.0F / glm::vec2(pass.extent().width, pass.extent().height);
    for (std::size_t channel = 0; channel < kShifts.size(); ++channel) {
        const glm::vec2 origin = kShifts[channel] / 16.0F * scale - 1.0F;
        for (std::size_t rule = 0; rule < fans.size(); ++rule) {
            if (fans[rule].buffer) {
                pass.use(
                    {.shader = PathStencilShader, .writeMask = 0, .stencil = kCounting[rule], .vertices = kPoints});
                pass.bindVertices(fans[rule]);
                pass.push(
                    shader::CanvasConstants{{{scale.x, 0, 0, 0}, {0, scale.y, 0, 0}, {0, 0, 1, 0}, {origin, 0, 1}}});
                pass.draw(count32(corners[rule]));
            }
        }
        pass.use({.shader = PathCoverShader,
                  .writeMask = static_cast<std::uint8_t>(1U << channel),
                  .stencil = {.compare = VK_COMPARE_OP_NOT_EQUAL, .front = kReset, .back = kReset}});
        pass.draw(3);
    }
}

} // namespace

PathMask drawPathMask(gpu::Graph& graph, std::span<const Canvas::Shape> shapes, VkExtent2D target) {
    MaskLayout layout{{target.width, target.height}};
    while (layout.cells.size() < shapes.size() && layout.add(shapes[layout.cells.size()])) {
    }
    if (layout.used.x == 0 || layout.used.y == 0) {
        return {{}, graph.hold(layout.cells)};
    }

    // Sizes go in steps, each with targets of its own, so that paths which change do not remake them every frame.
    const glm::uvec2 steps(std::bit_width(static_cast<std::uint32_t>(layout.used.x - 1) | 63U),
                           std::bit_width(static_cast<std::uint32_t>(layout.used.y - 1) | 63U));
    const std::uint32_t largest = graph.device().limits().maxImageDimension2D;
    const VkExtent2D size{std::min(1U << steps.x, largest), std::min(1U << steps.y, largest)};
    constexpr std::uint32_t kSamples = 4;
    constexpr VkFormat kFormat = VK_FORMAT_R8G8B8A8_UNORM;
    const auto create = [&](const char* name, VkFormat format, std::uint32_t samples) {
        return graph.create({.name = name, .size = size, .format = format, .samples = samples, .sizeVaries = true});
    };
    const gpu::Target mask = create("path mask", kFormat, 1);
    const gpu::Target samples = create("path samples", kFormat, kSamples);
    const gpu::Target stencil = create("path stencil", graph.device().depthFormats().withStencil, kSamples);

    const std::array fans{graph.hold(layout.fans[0]), graph.hold(layout.fans[1])};
    graph.draw({.name = "paths",
                .colors = {{.target = samples, .load = gpu::Load::Clear, .resolveTo = mask}},
                .depth = {stencil, gpu::Load::Clear}},
               [fans](gpu::GraphPass& pass) { stencilAndCover(pass, fans); });
    return {mask, graph.hold(layout.cells)};
}

} // namespace sconce::render
