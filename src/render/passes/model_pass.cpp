#include "render/passes/geometry.hpp"

namespace sconce::render {
namespace {

VkPrimitiveTopology toVulkan(Topology topology) {
    if (topology == Topology::Triangles) {
        return VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
    }
    return topology == Topology::Lines ? VK_PRIMITIVE_TOPOLOGY_LINE_LIST : VK_PRIMITIVE_TOPOLOGY_POINT_LIST;
}

std::uint32_t placementVariant(const DrawGroup& group) {
    return (group.draw->style != kNone ? shader::kStyled : 0) |
           (group.crowd && group.crowd->placement != kNone ? shader::kPlaced : 0);
}

bool fitsGBuffer(const DrawGroup& group) {
    constexpr std::uint32_t kHeld =
        shader::kBare | shader::kColored | shader::kSpecularGlossiness | shader::kMappedUvs | shader::kDeformed;
    return (group.primitive->material.features & ~kHeld) == 0 && !group.isBlended() && group.draw->style == kNone &&
           group.primitive->topology == Topology::Triangles;
}

void drawLit(const FrameInputs& in, gpu::Pass& pass, const DrawGroup& group) {
    const MaterialInfo& material = group.primitive->material;
    const std::uint32_t lighting =
        in.lightVariant | in.decalVariant | (in.caches.placed.hasAmbientLight ? shader::kAmbientLight : 0);
    const std::uint32_t features = material.features & ~(in.settings.debugView == DebugView::Uvs ? shader::kBare : 0);
    const gpu::PipelineDesc pipeline{.shader = material.alphaMode == AlphaMode::Mask ? MaskedModelShader : ModelShader,
                                     .blend = group.isBlended() ? BlendMode::Premultiplied : BlendMode::Opaque,
                                     .variant = features | (features & shader::kUnlit ? 0 : lighting) |
                                                placementVariant(group) | in.targetVariant(),
                                     .topology = toVulkan(group.primitive->topology),
                                     .polygonMode = in.polygonMode()};
    gpu::DynamicState state = depthTested(group);
    state.depthWrite = !group.isBlended();
    if (group.primitive->topology == Topology::Triangles && material.doubleSided && group.isBlended()) {
        // The far side of a shell goes under the near side.
        state.cull = VK_CULL_MODE_FRONT_BIT;
        pass.use(pipeline, state);
        drawGroup(pass, in.sight, group);
        state.cull = VK_CULL_MODE_BACK_BIT;
    }
    pass.use(pipeline, state);
    drawGroup(pass, in.sight, group);
}

gpu::PipelineDesc unlitPipeline(const FrameInputs& in, const DrawGroup& group, Drawing drawing) {
    const MaterialInfo& material = group.primitive->material;
    const bool masked = material.alphaMode == AlphaMode::Mask;
    if (drawing == Drawing::GBuffer) {
        return {.shader = masked ? MaskedGBufferShader : ModelGBufferShader,
                .variant = material.features | in.decalVariant | placementVariant(group)};
    }
    return {.shader = masked || group.draw->clipped ? ModelHolesShader : ModelDepthShader,
            .variant = shapeVariant(group)};
}

} // namespace

std::uint32_t shapeVariant(const DrawGroup& group) {
    const MaterialInfo& material = group.primitive->material;
    const std::uint32_t holes = shader::kCutOut | (material.features & shader::kMappedUvs);
    return (material.features & shader::kDeformed) | (material.alphaMode == AlphaMode::Mask ? holes : 0) |
           placementVariant(group);
}

gpu::DynamicState depthTested(const DrawGroup& group) {
    return {.cull = group.primitive->material.doubleSided ? VK_CULL_MODE_NONE : VK_CULL_MODE_BACK_BIT,
            .frontFace = group.mirrored ? VK_FRONT_FACE_CLOCKWISE : VK_FRONT_FACE_COUNTER_CLOCKWISE,
            .depthCompare = VK_COMPARE_OP_GREATER_OR_EQUAL};
}

void drawGroup(gpu::Pass& pass, const Sight& sight, const DrawGroup& group, std::uint32_t copies) {
    const GpuPrimitive& primitive = *group.primitive;
    const GpuScene& scene = *group.draw->scene;
    gpu::Bindings bindings = sight.bindings;
    bindings.table = group.crowd ? scene.crowd.instances.slice : bindings.table;
    bindings.geometry = primitive.geometry;
    bindings.materials = scene.materialTable;
    shader::ModelConstants constants = primitive.constants;
    constants.extra = group.crowd ? group.crowd->placement : group.draw->style;

    pass.bind(bindings);
    pass.bindIndices(primitive.geometry, primitive.indexType);
    pass.push(constants);
    const DetailLevel indices = group.indices();
    pass.drawIndexed(
        {indices.indexCount, group.instanceCount * copies, indices.firstIndex, 0, group.firstInstance * copies});
}

void drawModels(const FrameInputs& in, gpu::Pass& pass, const Sight& sight, std::span<const DrawGroup> groups,
                Drawing drawing) {
    for (const DrawGroup& group : groups) {
        if (drawing == Drawing::Forward) {
            if (!in.deferred || !fitsGBuffer(group)) {
                drawLit(in, pass, group);
            }
        } else if (drawing == Drawing::GBuffer ? fitsGBuffer(group)
                                               : group.primitive->topology == Topology::Triangles) {
            gpu::DynamicState state = depthTested(group);
            state.depthWrite = true;
            state.cull = drawing == Drawing::Shadow ? VkCullModeFlags{VK_CULL_MODE_NONE} : state.cull;
            pass.use(unlitPipeline(in, group, drawing), state);
            drawGroup(pass, sight, group);
        }
    }
}

} // namespace sconce::render
