#include "render/passes/screen_pass.hpp"
#include "render/passes/view_pass.hpp"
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

std::span<const Particle> backToFront(const ViewPass& in, std::span<const Particle> particles) {
    const std::span order = in.pass.scratch<std::pair<float, std::uint32_t>>(particles.size());
    for (std::uint32_t i = 0; i < particles.size(); ++i) {
        order[i] = {-in.shot.view.distanceTo(toGlm(particles[i].position)), i};
    }
    std::ranges::sort(order);
    const std::span sorted = in.pass.scratch<Particle>(particles.size());
    std::ranges::transform(order, sorted.begin(), [&](const auto& entry) { return particles[entry.second]; });
    return sorted;
}

void drawParticleBatch(const ViewPass& in, const ParticleBatch& batch, bool sorted) {
    const std::span<const Particle> given = std::span(in.shot.request.particles).subspan(batch.first, batch.count);
    in.pass.bind({in.bindings.uniforms, in.pass.copy(bytesOf(sorted ? backToFront(in, given) : given))});
    in.pass.push(shader::ParticleConstants{batch.texture, batch.style.softness, batch.style.distortion});
    in.pass.draw(6 * count32(given));
}

bool distorts(const ParticleBatch& batch) {
    return batch.style.distortion > 0;
}

void drawDistorting(const ViewPass& in) {
    in.pass.use(
        {.shader = ParticleShader, .blend = BlendMode::Additive, .variant = shader::kDistorting | shader::kSoft});
    for (const ParticleBatch& batch : in.shot.request.particleBatches) {
        if (distorts(batch)) {
            drawParticleBatch(in, batch, false);
        }
    }
}

} // namespace

void drawParticles(const ViewPass& in) {
    for (const ParticleBatch& batch : in.shot.request.particleBatches) {
        if (distorts(batch)) {
            continue;
        }
        const std::uint32_t fading = fadingOf(batch.style.blend);
        const bool addsLight = (fading & shader::kAddsLight) != 0;
        // Light that is only added covers nothing, so it leaves alpha alone.
        in.pass.use({.shader = ParticleShader,
                     .blend = batch.style.blend,
                     .writeMask = addsLight ? std::uint8_t{0b0111} : std::uint8_t{0b1111},
                     .variant = fading | (batch.style.softness > 0 ? shader::kSoft : 0)},
                    {.depthCompare = VK_COMPARE_OP_GREATER_OR_EQUAL, .depthWrite = fading == 0});
        drawParticleBatch(in, batch, fading != 0 && !addsLight);
    }
}

Target drawDistortion(Graph& graph, const Shot& shot, Target depth) {
    if (std::ranges::none_of(shot.request.particleBatches, distorts)) {
        return {};
    }
    const Target distortion = graph.create({"distortion", halved(shot.plan.size), kLightFormat});
    graph.draw({.name = "distortion", .colors = {{distortion, gpu::Load::Clear}}, .reads = {depth}},
               [&shot, depth](gpu::GraphPass& pass) { drawDistorting(throughCamera(pass, shot, {.depth = depth})); });
    return distortion;
}

} // namespace sconce::render
