#include "render/passes/view_pass.hpp"

namespace sconce::render {

namespace {

void drawShadowMap(gpu::GraphPass& pass, const Shot& shot, std::size_t map, Sight& sight) {
    const View& view = shot.shadows.views[map];
    sight.worlds.build(shot.request.draws, shot.request.partOffsets, view, WorldList::Purpose::Shadow);
    sight.models.build(shot.placed, view);
    shader::ViewData data = shot.viewData;
    view.describe(data);
    ViewPass in{pass, shot, shot.bindings};
    in.bindings.uniforms = pass.copy(bytesOfValue(data));
    in.bindings.table = pass.copy(bytesOf(sight.models.instances));

    const glm::ivec2 corner = shot.shadows.maps[map].corner;
    const auto side = static_cast<std::uint32_t>(shot.shadows.maps[map].side);
    const VkRect2D area{{corner.x, corner.y}, {side, side}};
    pass.setViewport(area);
    pass.setScissor(area);
    drawOpaque(in, sight, Drawing::Shadow);
}

} // namespace

Target drawShadows(Graph& graph, const Shot& shot, Sight& scratch) {
    const ShadowPlan& plan = shot.shadows;
    if (plan.maps.empty()) {
        return {};
    }
    const Target atlas =
        graph.create({"shadow atlas", {plan.atlasSize.x, plan.atlasSize.y}, graph.device().depthFormats().sampled});
    graph.draw({.name = "shadows", .depth = {atlas, gpu::Load::Clear}}, [&shot, &scratch](gpu::GraphPass& pass) {
        for (std::size_t map = 0; map < shot.shadows.maps.size(); ++map) {
            drawShadowMap(pass, shot, map, scratch);
        }
    });
    return atlas;
}

} // namespace sconce::render
