#include "render/passes/view_pass.hpp"

#include <algorithm>

namespace sconce::render {
namespace {

/// Draws one draw's groups, first to the stencil and then through it.
struct Marker {
    const ViewPass& in;
    std::span<const DrawGroup> groups;

    void draw(gpu::PipelineDesc pipeline, VkCompareOp depthCompare, std::uint32_t reference,
              std::uint32_t copies = 1) const {
        const std::uint32_t variant = pipeline.variant;
        for (const DrawGroup& group : groups) {
            gpu::DynamicState state = depthTested(in, group);
            state.depthCompare = depthCompare;
            state.stencilReference = reference;
            // No depth hides the far side of a blended shell.
            state.cull = pipeline.shader == ImpactShader && group.isBlended() ? VkCullModeFlags{VK_CULL_MODE_BACK_BIT}
                                                                              : state.cull;
            pipeline.variant = variant | shapeVariant(group);
            in.pass.use(pipeline, state);
            drawGroup(in, group, copies);
        }
    }

    void setStencil(std::uint32_t value, VkCompareOp depthCompare) const {
        constexpr gpu::StencilOps kReplace{.pass = VK_STENCIL_OP_REPLACE};
        draw({.shader = ModelHolesShader, .writeMask = 0, .stencil = {.front = kReplace, .back = kReplace}},
             depthCompare, value);
    }

    /// Each pixel takes them once, however many of the mesh's triangles are on it.
    void drawImpacts() const {
        constexpr gpu::StencilOps kUsedUp{.pass = VK_STENCIL_OP_ZERO};
        setStencil(1, VK_COMPARE_OP_GREATER_OR_EQUAL);
        draw({.shader = ImpactShader,
              .blend = BlendMode::Premultiplied,
              .variant = in.shot.plan.targetVariant,
              .stencil = {.compare = VK_COMPARE_OP_EQUAL, .front = kUsedUp, .back = kUsedUp}},
             VK_COMPARE_OP_GREATER_OR_EQUAL, 1);
    }

    /// Copies moved to every side suit any mesh, where a shell pushed out along normals splits at each hard edge.
    void drawOutline() const {
        setStencil(1, VK_COMPARE_OP_ALWAYS);
        draw({.shader = OutlineShader,
              .variant = shader::kOutlined | in.shot.plan.targetVariant,
              .stencil = {.compare = VK_COMPARE_OP_EQUAL}},
             VK_COMPARE_OP_GREATER_OR_EQUAL, 0, shader::kOutlineCopies);
    }
};

} // namespace

void drawMarks(const ViewPass& in) {
    for (std::span<const DrawGroup> left = in.shot.sight.models.marked; !left.empty();) {
        const SceneDraw& draw = *left.front().draw;
        const auto end = std::ranges::find_if(left, [&](const DrawGroup& group) { return group.draw != &draw; });
        const Marker marker{in, {left.begin(), end}};
        if (draw.impacted) {
            marker.drawImpacts();
        }
        if (draw.outlined) {
            marker.drawOutline();
        }
        marker.setStencil(0, VK_COMPARE_OP_ALWAYS);
        left = {end, left.end()};
    }
}

} // namespace sconce::render
