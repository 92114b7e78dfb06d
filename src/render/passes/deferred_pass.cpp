#include "render/passes/view_pass.hpp"
#include "shared/deferred.h"

namespace sconce::render {

GBuffer drawGBuffer(Graph& graph, const Shot& shot) {
    if (!shot.plan.deferred) {
        return {};
    }
    const auto create = [&](VkFormat format) {
        return graph.create({"G-buffer", shot.plan.sceneSize, format, shot.plan.samples});
    };
    // 28 bytes a sample. The depth buffer cannot stand in for the position: it differs between one triangle's samples.
    const GBuffer gbuffer{.color = create(VK_FORMAT_R8G8B8A8_SRGB),
                          .normal = create(kLightFormat),
                          .position =
                              create(shot.placed.hasAmbientLight ? VK_FORMAT_R32G32_SFLOAT : VK_FORMAT_R32_SFLOAT),
                          .specular = create(VK_FORMAT_R8G8B8A8_SRGB),
                          .emissive = create(kLightFormat),
                          .depth = graph.create(depthBufferSpec(graph, shot))};
    // The position alone says which samples are empty.
    using enum gpu::Load;
    graph.draw({.name = "G-buffer",
                .colors = {{gbuffer.color, Discard},
                           {gbuffer.normal, Discard},
                           {gbuffer.position, Clear},
                           {gbuffer.specular, Discard},
                           {gbuffer.emissive, Discard}},
                .depth = {gbuffer.depth, Clear}},
               [&shot](gpu::GraphPass& pass) { drawOpaque(throughCamera(pass, shot), shot.sight, Drawing::GBuffer); });
    return gbuffer;
}

void lightGBuffer(const ViewPass& in, const GBuffer& gbuffer) {
    const Shot& shot = in.shot;
    if (!shot.plan.deferred) {
        return;
    }
    gpu::GraphPass& pass = in.pass;
    pass.use({.shader = LightingShader,
              .variant = shot.lightVariant | shot.plan.samplesVariant |
                         (shot.placed.hasAmbientLight ? shader::kAmbientLight : 0)});
    pass.bind(in.lighting());
    pass.push(shader::GBufferConstants{pass.slotOf(gbuffer.color), pass.slotOf(gbuffer.normal),
                                       pass.slotOf(gbuffer.position), pass.slotOf(gbuffer.specular),
                                       pass.slotOf(gbuffer.emissive)});
    pass.draw(3, shot.plan.samples);
}

} // namespace sconce::render
