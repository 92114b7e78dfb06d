#include "render/passes/passes.hpp"
#include "render/passes/screen_pass.hpp"
#include "shared/particles.h"

#include <algorithm>

namespace sconce::render {
namespace {

static_assert(sizeof(Particle) == sizeof(shader::ParticleData) &&
              offsetof(Particle, uv) == offsetof(shader::ParticleData, uv));

std::uint32_t fadingOf(BlendMode blend) {
    switch (blend) {
    case BlendMode::Opaque: break;
    case BlendMode::Additive: return shader::kFadesByColor | shader::kAddsLight;
    case BlendMode::AlphaAdditive: return shader::kFadesByAlpha | shader::kAddsLight;
    case BlendMode::Alpha: return shader::kFadesByAlpha;
    case BlendMode::Screen: return shader::kFadesByColor | shader::kAddsLight | shader::kScreens;
    case BlendMode::Premultiplied: return shader::kFadesByAlpha | shader::kFadesByColor;
    }
    return 0;
}

std::span<const Particle> backToFront(const FrameInputs& in, std::span<const Particle> particles) {
    auto& order = in.caches.particleOrder;
    order.clear();
    for (const Particle& particle : particles) {
        order.emplace_back(-in.view.distanceTo(toGlm(particle.position)), count32(order));
    }
    std::ranges::sort(order);
    std::vector<Particle>& sorted = in.caches.sortedParticles;
    sorted.clear();
    for (const auto& [distance, index] : order) {
        sorted.push_back(particles[index]);
    }
    return sorted;
}

void drawParticleBatch(const FrameInputs& in, gpu::Pass& pass, const ParticleBatch& batch, bool sorted) {
    const std::span<const Particle> given = std::span(in.request.particles).subspan(batch.first, batch.count);
    pass.bind({.uniforms = in.sight.bindings.uniforms,
               .table = in.recorder.copy(bytesOf(sorted ? backToFront(in, given) : given))});
    pass.push(shader::ParticleConstants{batch.texture, batch.style.softness, batch.style.distortion});
    pass.draw(6 * count32(given));
}

bool distorts(const ParticleBatch& batch) {
    return batch.style.distortion > 0;
}

} // namespace

void drawParticles(const FrameInputs& in, gpu::Pass& pass) {
    for (const ParticleBatch& batch : in.request.particleBatches) {
        if (distorts(batch)) {
            continue;
        }
        const std::uint32_t fading = fadingOf(batch.style.blend);
        const bool addsLight = (fading & shader::kAddsLight) != 0;
        // Light that is only added covers nothing, so it leaves alpha alone.
        pass.use({.shader = ParticleShader,
                  .blend = batch.style.blend,
                  .writeMask = addsLight ? std::uint8_t{0b0111} : std::uint8_t{0b1111},
                  .variant = fading | (batch.style.softness > 0 ? shader::kSoft : 0)},
                 {.depthCompare = VK_COMPARE_OP_GREATER_OR_EQUAL, .depthWrite = fading == 0});
        drawParticleBatch(in, pass, batch, fading != 0 && !addsLight);
    }
}

void drawDistortion(FrameInputs& in) {
    if (std::ranges::none_of(in.request.particleBatches, distorts)) {
        return;
    }
    in.distortion = &in.targets.color(Target::Distortion, halved(in.pictureSize()));
    gpu::Pass pass(in.recorder, {.name = "distortion",
                                 .colors = {{imageOf(in.distortion), gpu::Load::Clear}},
                                 .reads = {imageOf(in.sceneDepth)}});
    pass.use({.shader = ParticleShader, .blend = BlendMode::Additive, .variant = shader::kDistorting | shader::kSoft});
    for (const ParticleBatch& batch : in.request.particleBatches) {
        if (distorts(batch)) {
            drawParticleBatch(in, pass, batch, false);
        }
    }
}

} // namespace sconce::render
