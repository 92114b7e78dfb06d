#include "render/passes/geometry.hpp"
#include "render/passes/passes.hpp"
#include "shared/deferred.h"

namespace sconce::render {

void drawGBuffer(FrameInputs& in) {
    if (!in.deferred) {
        return;
    }
    // Half floats would put a position a finger's width off at the far end of a room.
    constexpr std::array kFormats{VK_FORMAT_R8G8B8A8_SRGB, kLightFormat, VK_FORMAT_R32G32B32A32_SFLOAT, kLightFormat,
                                  kLightFormat};
    for (std::uint32_t i = 0; i < kFormats.size(); ++i) {
        in.gbuffer[i] = &in.targets.color({Target::GBuffer, i}, in.extent, kFormats[i], in.samples);
    }
    // The position alone says which samples are empty.
    const auto target = [&](std::size_t i, gpu::Load load = gpu::Load::Discard) {
        return gpu::Attachment{imageOf(in.gbuffer[i]), load};
    };
    gpu::Pass pass(in.recorder, {.name = "G-buffer",
                                 .colors = {target(0), target(1), target(2, gpu::Load::Clear), target(3), target(4)},
                                 .depth = {&sceneDepthTarget(in), gpu::Load::Clear}});
    drawWorld(in, pass, in.sight, in.sight.worlds.opaque, Drawing::GBuffer);
    drawModels(in, pass, in.sight, in.sight.models.opaque, Drawing::GBuffer);
}

void lightGBuffer(const FrameInputs& in, gpu::Pass& pass) {
    if (!in.deferred) {
        return;
    }
    const auto& [color, normal, position, specular, emissive] = in.gbuffer;
    pass.use({.shader = LightingShader,
              .variant = in.lightVariant | in.samplesVariant() |
                         (in.caches.placed.hasAmbientLight ? shader::kAmbientLight : 0)});
    pass.bind(in.lightingBindings());
    pass.push(shader::GBufferConstants{color->slot, normal->slot, position->slot, specular->slot, emissive->slot});
    pass.draw(3, in.samples);
}

} // namespace sconce::render
