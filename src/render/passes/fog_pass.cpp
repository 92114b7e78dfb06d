#include "render/passes/passes.hpp"
#include "render/passes/screen_pass.hpp"
#include "shared/fog.h"

namespace sconce::render {
namespace {

/// It ends with the scene. With nothing drawn, it ends where it has hidden all that is behind.
float fogReach(const FrameInputs& in) {
    const float clearUpTo = 5 / in.settings.volumetricFog.density;
    const Box& bounds = in.caches.placed.bounds;
    return bounds.empty() ? clearUpTo : std::max(in.view.depthsOf(bounds).y * 1.01F, 1e-9F);
}

} // namespace

void marchFog(FrameInputs& in) {
    if (!in.hasVolumetricFog()) {
        return;
    }
    const VolumetricFog& fog = in.settings.volumetricFog;
    const VkExtent2D size = halved(in.pictureSize());
    gpu::Texture& marched = in.targets.color({Target::Fog, 0}, size);
    in.fog = &in.targets.color({Target::Fog, 1}, size);

    drawScreen(in.recorder,
               {"fog",
                marched.image(),
                {.shader = FogMarchShader, .variant = in.lightVariant | (fog.noise > 0 ? shader::kCloudy : 0)},
                {imageOf(in.sceneDepth), imageOf(in.shadowAtlas)},
                in.lightingBindings()},
               shader::FogConstants{.color = toGlm(fog.color),
                                    .density = fog.density,
                                    .ambient = toGlm(fog.ambient),
                                    .anisotropy = fog.anisotropy,
                                    .drift = toGlm(fog.drift),
                                    .noise = fog.noise,
                                    .noiseFrequency = 1 / fog.noiseSize,
                                    .baseHeight = fog.baseHeight,
                                    .thinningPerMetre = fog.thinningHeight > 0 ? 1 / fog.thinningHeight : 0,
                                    .farthest = fogReach(in),
                                    .size = toGlm(size)});
    drawScreen(in.recorder,
               {"fog",
                in.fog->image(),
                {.shader = FogFilterShader, .variant = shader::kPooling},
                {&marched.image()},
                {in.sight.bindings.uniforms}},
               shader::FogFilterConstants{toGlm(size), marched.slot, fogReach(in)});
}

void drawFog(const FrameInputs& in, gpu::Pass& pass) {
    if (in.fog) {
        pass.use({.shader = FogFilterShader, .blend = BlendMode::Premultiplied});
        pass.bind({.uniforms = in.sight.bindings.uniforms});
        pass.push(shader::FogFilterConstants{toGlm(in.extent), in.fog->slot, fogReach(in)});
        pass.draw(3);
    }
}

} // namespace sconce::render
