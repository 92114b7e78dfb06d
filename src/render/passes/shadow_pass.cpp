#include "render/common/texture_reference.hpp"
#include "render/passes/geometry.hpp"
#include "render/passes/passes.hpp"

namespace sconce::render {

void drawShadows(FrameInputs& in) {
    const ShadowPlan& plan = in.caches.shadows;
    if (plan.maps.empty()) {
        return;
    }
    gpu::Texture& atlas = in.targets.sampledDepth(Target::Shadows, {plan.atlasSize.x, plan.atlasSize.y});
    gpu::Pass pass(in.recorder, {.name = "shadows", .depth = {&atlas.image(), gpu::Load::Clear}});
    Sight& sight = in.caches.lightSight;
    shader::ViewData data = in.viewData;
    for (std::size_t i = 0; i < plan.maps.size(); ++i) {
        plan.views[i].describe(data);
        sight.worlds.build(in.request.draws, in.request.partOffsets, plan.views[i], WorldList::Purpose::Shadow);
        sight.models.build(in.caches.placed, plan.views[i]);
        sight.bindings = in.sight.bindings;
        sight.bindings.uniforms = in.recorder.copy(bytesOfValue(data));
        sight.bindings.table = in.recorder.copy(bytesOf(sight.models.instances));

        const glm::ivec2 corner = plan.maps[i].corner;
        const auto side = static_cast<std::uint32_t>(plan.maps[i].side);
        const VkRect2D area{{corner.x, corner.y}, {side, side}};
        pass.setViewport(area);
        pass.setScissor(area);
        drawWorld(in, pass, sight, sight.worlds.opaque, Drawing::Shadow);
        drawModels(in, pass, sight, sight.models.opaque, Drawing::Shadow);
    }
    in.shadowAtlas = &atlas;
    in.viewData.shadowAtlas = textureReference(in.gpu, atlas.slot, kClampedNearest);
    in.publishView();
}

} // namespace sconce::render
