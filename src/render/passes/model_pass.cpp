#include "render/passes/passes.hpp"
#include "render/shader_table.hpp"
#include "shared/material.h"

namespace sconce::render {
namespace {

VkPrimitiveTopology toVulkan(Topology topology) {
    if (topology == Topology::Triangles) {
        return VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
    }
    return topology == Topology::Lines ? VK_PRIMITIVE_TOPOLOGY_LINE_LIST : VK_PRIMITIVE_TOPOLOGY_POINT_LIST;
}

gpu::DynamicState stateFor(const DrawGroup& group, VkCullModeFlags cull) {
    return {.cull = cull,
            .frontFace = group.mirrored ? VK_FRONT_FACE_CLOCKWISE : VK_FRONT_FACE_COUNTER_CLOCKWISE,
            .depthCompare = VK_COMPARE_OP_GREATER_OR_EQUAL,
            .depthWrite = group.primitive->material.alphaMode != AlphaMode::Blend};
}

VkCullModeFlags cullFor(const MaterialInfo& material) {
    return material.doubleSided ? VK_CULL_MODE_NONE : VK_CULL_MODE_BACK_BIT;
}

void drawGeometry(const FrameInputs& in, gpu::Pass& pass, const DrawGroup& group) {
    const GpuPrimitive& primitive = *group.primitive;
    gpu::Bindings bindings = in.bindings;
    bindings.geometry = primitive.geometry;
    bindings.materials = group.scene->materials.table(in.gpu, in.settings.filter, group.scene->textures);
    pass.bind(bindings);
    pass.bindIndices(primitive.geometry, primitive.indexType);
    pass.push(primitive.constants);
    pass.drawIndexed({primitive.indexCount, group.instanceCount, primitive.firstIndex, 0, group.firstInstance});
}

void drawGroup(const FrameInputs& in, gpu::Pass& pass, const DrawGroup& group, VkCullModeFlags cull) {
    const MaterialInfo& material = group.primitive->material;
    const bool lit = !in.resources.models.lights.empty() && (material.features & shader::kUnlit) == 0;
    pass.use({.shader = material.alphaMode == AlphaMode::Mask ? MaskedModelShader : ModelShader,
              .blend = material.alphaMode == AlphaMode::Blend ? BlendMode::Premultiplied : BlendMode::Opaque,
              .variant = material.features | (lit ? shader::kPunctualLights : 0) |
                         (in.resources.models.hasAmbientLight ? shader::kAmbientLight : 0) | in.targetVariant(),
              .topology = toVulkan(group.primitive->topology),
              .polygonMode = in.polygonMode()},
             stateFor(group, cull));
    drawGeometry(in, pass, group);
}

} // namespace

void drawModelDepth(const FrameInputs& in, gpu::Pass& pass, std::span<const DrawGroup> groups) {
    for (const DrawGroup& group : groups) {
        // A leaf on a card would cast the card's shadow.
        const MaterialInfo& material = group.primitive->material;
        if (material.alphaMode == AlphaMode::Opaque && group.primitive->topology == Topology::Triangles) {
            pass.use({.shader = ModelDepthShader, .variant = material.features & shader::kDeformed},
                     stateFor(group, cullFor(material)));
            drawGeometry(in, pass, group);
        }
    }
}

void drawModels(const FrameInputs& in, gpu::Pass& pass, std::span<const DrawGroup> groups) {
    for (const DrawGroup& group : groups) {
        const MaterialInfo& material = group.primitive->material;
        const bool solid = group.primitive->topology == Topology::Triangles;
        if (solid && material.doubleSided && material.alphaMode == AlphaMode::Blend) {
            // The far side of a shell goes under the near side.
            drawGroup(in, pass, group, VK_CULL_MODE_FRONT_BIT);
            drawGroup(in, pass, group, VK_CULL_MODE_BACK_BIT);
        } else {
            drawGroup(in, pass, group, cullFor(material));
        }
    }
}

} // namespace sconce::render
