#include "render/common/texture_reference.hpp"
#include "render/passes/geometry.hpp"
#include "render/passes/passes.hpp"
#include "render/passes/screen_pass.hpp"
#include "shared/environment.h"
#include "shared/occlusion.h"

#include <algorithm>

namespace sconce::render {
namespace {

/// A level has its dirt baked in, and its models take their light from the bake.
bool wantsOcclusion(const FrameInputs& in) {
    const auto isLit = [](const DrawGroup& group) {
        return (group.primitive->material.features & shader::kUnlit) == 0;
    };
    const auto hasWorld = [](const SceneDraw& draw) { return !draw.scene->world.clusters.empty(); };
    return in.settings.ambientOcclusion && std::ranges::any_of(in.sight.models.opaque, isLit) &&
           std::ranges::none_of(in.request.draws, hasWorld);
}

gpu::BufferSlice uploadDirections(const FrameInputs& in) {
    std::array<glm::vec4, shader::kLightDirections> directions{};
    const ByteView stored = in.caches.environments.lightDirections(in.settings.environment);
    std::memcpy(directions.data(), stored.data(), sizeof(directions));
    for (glm::vec4& direction : directions) {
        direction = {glm::vec3(direction) * in.view.axes, direction.w};
    }
    return in.recorder.copy(bytesOf(directions));
}

} // namespace

void drawOcclusion(FrameInputs& in) {
    if (!wantsOcclusion(in)) {
        return;
    }
    // Soft shadows need few pixels, but a thumbnail has none to spare.
    constexpr std::uint32_t kFullSizeLimit = 640;
    const VkExtent2D size =
        std::max(in.settings.width, in.settings.height) > kFullSizeLimit ? halved(in.pictureSize()) : in.pictureSize();
    gpu::Texture& depth = in.targets.sampledDepth(Target::OcclusionDepth, size);
    gpu::Texture& traced = in.targets.color(Target::OcclusionRays, size);
    in.occlusion = &in.targets.color(Target::Occlusion, size);
    {
        gpu::Pass pass(in.recorder, {.name = "occlusion depth", .depth = {&depth.image(), gpu::Load::Clear}});
        for (const DrawGroup& group : in.sight.models.opaque) {
            // The rays take whatever they meet to be thick, so a leaf would shade like a log.
            if (group.primitive->material.alphaMode == AlphaMode::Opaque) {
                drawModels(in, pass, in.sight, {&group, 1}, Drawing::Depth);
            }
        }
    }

    constexpr VkClearColorValue kNothingTraced{};
    constexpr VkClearColorValue kUnoccluded{{1, 1, 0, 0}};
    shader::OcclusionConstants constants{in.view.projection, toGlm(size), in.view.sceneRadius, depth.slot};
    drawScreen(in.recorder,
               {"occlusion",
                traced.image(),
                {OcclusionTraceShader},
                {&depth.image()},
                {.table = uploadDirections(in)},
                kNothingTraced},
               constants);
    constants.source = traced.slot;
    drawScreen(in.recorder,
               {"occlusion", in.occlusion->image(), {OcclusionBlurShader}, {&traced.image()}, {}, kUnoccluded},
               constants);
    in.viewData.occlusion = textureReference(in.gpu, in.occlusion->slot, kClampedBilinear);
    in.publishView();
}

} // namespace sconce::render
