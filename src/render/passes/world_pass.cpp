#include "render/common/texture_reference.hpp"
#include "render/passes/geometry.hpp"

#include <algorithm>

namespace sconce::render {
namespace {

constexpr gpu::VertexLayout kWorldVertexLayout{
    .stride = sizeof(WorldVertex),
    .attributes = {{{VK_FORMAT_R32G32B32_SFLOAT, offsetof(WorldVertex, position)},
                    {VK_FORMAT_R32G32B32_SFLOAT, offsetof(WorldVertex, normal)},
                    {VK_FORMAT_R32G32_SFLOAT, offsetof(WorldVertex, uv)},
                    {VK_FORMAT_R32_UINT, offsetof(WorldVertex, texture)},
                    {VK_FORMAT_R32G32_SFLOAT, offsetof(WorldVertex, lightmapUv)}}}};

std::uint32_t variantFor(const FrameInputs& in, const WorldBatchKey& key, const GpuWorld& world) {
    const std::uint32_t common = in.targetVariant() | (in.viewData.fogDensity > 0 ? shader::kFogged : 0);
    if (key.kind == SurfaceKind::Sky || key.kind == SurfaceKind::Liquid) {
        return common | (key.kind == SurfaceKind::Sky ? shader::kSky : shader::kLiquid);
    }
    std::uint32_t light = in.settings.worldLight == WorldLight::Fullbright ? 0 : shader::kDirectional;
    if (in.settings.worldLight == WorldLight::Lightmap && world.lightmap && !key.exterior) {
        light = shader::kLightmapped;
    }
    return common | light | in.lightVariant | in.decalVariant | (key.kind == SurfaceKind::Cutout ? shader::kCutout : 0);
}

bool belongsTo(Drawing drawing, const VisibleCluster& visible, bool deferred) {
    const bool fitsGBuffer = visible.key.kind <= SurfaceKind::Cutout && !visible.cluster->blended;
    if (drawing == Drawing::Forward) {
        return !deferred || !fitsGBuffer;
    }
    return drawing == Drawing::GBuffer ? fitsGBuffer : visible.key.kind != SurfaceKind::Sky;
}

gpu::PipelineDesc pipelineFor(const FrameInputs& in, const VisibleCluster& visible, Drawing drawing) {
    const std::uint32_t variant = variantFor(in, visible.key, in.request.draws[visible.key.draw].scene->world);
    if (drawing == Drawing::Forward) {
        return {.shader = WorldShader,
                .blend = visible.cluster->blended ? BlendMode::Premultiplied : BlendMode::Opaque,
                .variant = variant,
                .polygonMode = in.polygonMode(),
                .vertices = kWorldVertexLayout};
    }
    const bool depthOnly = drawing != Drawing::GBuffer;
    return {.shader = depthOnly ? WorldDepthShader : WorldGBufferShader,
            .variant = variant & (depthOnly ? shader::kCutout : ~in.lightVariant),
            .vertices = kWorldVertexLayout};
}

gpu::BufferSlice uploadTextureTable(const FrameInputs& in, const SceneDraw& draw) {
    const Filter filter = in.settings.filter.value_or(Filter::Nearest);
    std::vector<shader::WorldTextureData>& table = in.caches.textureTable;
    table.clear();
    draw.scene->world.appendTextureTable(draw.pose.time, textureReference(in.gpu, 0, {filter, filter}), table);
    return in.recorder.copy(bytesOf(table));
}

void drawBatch(const FrameInputs& in, gpu::Pass& pass, std::span<const VisibleCluster> batch,
               const gpu::Bindings& bindings, Drawing drawing) {
    const WorldBatchKey& key = batch.front().key;
    const SceneDraw& draw = in.request.draws[key.draw];
    const GpuWorld& world = draw.scene->world;
    const bool blended = batch.front().cluster->blended;
    pass.use(pipelineFor(in, batch.front(), drawing),
             {.cull = key.kind == SurfaceKind::Liquid || drawing == Drawing::Shadow ? VK_CULL_MODE_NONE
                                                                                    : VK_CULL_MODE_BACK_BIT,
              .frontFace = mirrors(draw.transform) ? VK_FRONT_FACE_CLOCKWISE : VK_FRONT_FACE_COUNTER_CLOCKWISE,
              .depthCompare = VK_COMPARE_OP_GREATER,
              .depthWrite = !blended});
    pass.bind(bindings);
    pass.bindVertices(world.pieces[key.piece].vertices);
    pass.bindIndices(world.pieces[key.piece].indices, VK_INDEX_TYPE_UINT32);
    glm::mat4 transform = draw.transform;
    if (key.movedPart != kNone) {
        transform[3] = transform * glm::vec4(toGlm(in.request.partOffsets[draw.firstPartOffset + key.movedPart]), 1);
    }
    constexpr float kFittingDepthScale = 0.9997F;
    pass.push(shader::WorldConstants{
        .transform = transform,
        .time = draw.pose.time,
        .depthScale = key.isFitting ? kFittingDepthScale : 1,
        .lightmap =
            world.lightmap ? textureReference(in.gpu, world.lightmap->slot(), kClampedBilinear) : shader::kNoTexture});

    std::vector<VkDrawIndexedIndirectCommand>& commands = in.caches.indirectDraws;
    commands.clear();
    for (const VisibleCluster& visible : batch) {
        commands.push_back(
            {.indexCount = visible.cluster->indexCount, .instanceCount = 1, .firstIndex = visible.cluster->firstIndex});
    }
    pass.drawMany(commands);
}

} // namespace

void drawWorld(const FrameInputs& in, gpu::Pass& pass, const Sight& sight, std::span<const VisibleCluster> clusters,
               Drawing drawing) {
    std::uint32_t tableOwner = kNone;
    gpu::Bindings bindings{.uniforms = sight.bindings.uniforms, .shadingTable = sight.bindings.shadingTable};
    while (!clusters.empty()) {
        const WorldBatchKey& key = clusters.front().key;
        const auto end = std::ranges::find_if(clusters, [&](const VisibleCluster& other) { return other.key != key; });
        if (belongsTo(drawing, clusters.front(), in.deferred)) {
            if (std::exchange(tableOwner, key.draw) != key.draw) {
                bindings.table = uploadTextureTable(in, in.request.draws[key.draw]);
            }
            drawBatch(in, pass, {clusters.begin(), end}, bindings, drawing);
        }
        clusters = {end, clusters.end()};
    }
}

} // namespace sconce::render
