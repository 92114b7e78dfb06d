#include "render/common/texture_reference.hpp"
#include "render/passes/geometry.hpp"
#include "render/passes/passes.hpp"

#include <algorithm>

namespace sconce::render {

// Drawing it apart keeps the scene in one pass, whose own depth may have many samples and need never be stored.
void drawSceneDepth(FrameInputs& in) {
    const bool forParticles = std::ranges::any_of(in.request.particleBatches, [](const ParticleBatch& batch) {
        return batch.style.softness > 0 || batch.style.distortion > 0;
    });
    if (!forParticles && !in.hasVolumetricFog() && in.settings.lightShafts == 0) {
        return;
    }
    in.sceneDepth = &in.targets.sampledDepth(Target::SceneDepth, in.pictureSize());
    gpu::Pass pass(in.recorder, {.name = "depth", .depth = {&in.sceneDepth->image(), gpu::Load::Clear}});
    drawWorld(in, pass, in.sight, in.sight.worlds.opaque, Drawing::Depth);
    drawModels(in, pass, in.sight, in.sight.models.opaque, Drawing::Depth);
    in.viewData.sceneDepth = textureReference(in.gpu, in.sceneDepth->slot, kClampedNearest);
    in.publishView();
}

} // namespace sconce::render
