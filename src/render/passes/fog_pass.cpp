#include "render/passes/screen_pass.hpp"
#include "render/passes/view_pass.hpp"
#include "shared/fog.h"

namespace sconce::render {
namespace {

/// It ends with the scene. With nothing drawn, it ends where it has hidden all that is behind.
float fogReach(const Shot& shot) {
    const float clearUpTo = 5 / shot.settings.volumetricFog.density;
    const Box& bounds = shot.placed.bounds;
    return bounds.empty() ? clearUpTo : std::max(shot.view.depthsOf(bounds).y * 1.01F, 1e-9F);
}

shader::FogConstants fogConstants(const Shot& shot, VkExtent2D size) {
    const VolumetricFog& fog = shot.settings.volumetricFog;
    return {.color = toGlm(fog.color),
            .density = fog.density,
            .ambient = toGlm(fog.ambient),
            .anisotropy = fog.anisotropy,
            .drift = toGlm(fog.drift),
            .noise = fog.noise,
            .noiseFrequency = 1 / fog.noiseSize,
            .baseHeight = fog.baseHeight,
            .thinningPerMetre = fog.thinningHeight > 0 ? 1 / fog.thinningHeight : 0,
            .farthest = fogReach(shot),
            .size = toGlm(size)};
}

shader::FogFilterConstants prepareFogFilter(const ViewPass& in, Target source) {
    in.pass.bind(in.uniforms());
    return {toGlm(in.pass.extent()), in.pass.slotOf(source), fogReach(in.shot)};
}

} // namespace

Target marchFog(Graph& graph, const Shot& shot, Target depth, Target shadows) {
    if (!shot.plan.volumetricFog) {
        return {};
    }
    const gpu::TargetSpec spec{"fog", halved(shot.plan.size), kLightFormat};
    const std::uint32_t variant = shot.lightVariant | (shot.settings.volumetricFog.noise > 0 ? shader::kCloudy : 0);
    const Target marched =
        drawScreen(graph, {"fog", graph.create(spec), {.shader = FogMarchShader, .variant = variant}, {depth, shadows}},
                   [=, &shot](gpu::GraphPass& pass) {
                       pass.bind(throughCamera(pass, shot, {.shadows = shadows, .depth = depth}).lighting());
                       return fogConstants(shot, pass.extent());
                   });
    return drawScreen(
        graph, {"fog", graph.create(spec), {.shader = FogFilterShader, .variant = shader::kPooling}, {marched, depth}},
        [=, &shot](gpu::GraphPass& pass) {
            return prepareFogFilter(throughCamera(pass, shot, {.depth = depth}), marched);
        });
}

void drawFog(const ViewPass& in, Target fog) {
    if (fog) {
        in.pass.use({.shader = FogFilterShader, .blend = BlendMode::Premultiplied});
        in.pass.push(prepareFogFilter(in, fog));
        in.pass.draw(3);
    }
}

} // namespace sconce::render
