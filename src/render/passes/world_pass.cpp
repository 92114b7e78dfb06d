#include "render/passes/passes.hpp"
#include "render/shader_table.hpp"
#include "render/texture_reference.hpp"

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
    const std::uint32_t common = in.targetVariant() | (in.fogged ? shader::kFogged : 0);
    if (key.kind == SurfaceKind::Sky || key.kind == SurfaceKind::Liquid) {
        return common | (key.kind == SurfaceKind::Sky ? shader::kSky : shader::kLiquid);
    }
    std::uint32_t light = in.settings.worldLight == WorldLight::Fullbright ? 0 : shader::kDirectional;
    if (in.settings.worldLight == WorldLight::Lightmap && world.lightmap && !key.exterior) {
        light = shader::kLightmapped;
    }
    return common | light | (key.kind == SurfaceKind::Cutout ? shader::kCutout : 0);
}

gpu::BufferSlice uploadTextureTable(const FrameInputs& in, const SceneDraw& draw) {
    const Filter filter = in.settings.filter.value_or(Filter::Nearest);
    std::vector<shader::WorldTextureData>& table = in.resources.textureTable;
    table.clear();
    draw.scene->world.appendTextureTable(draw.pose.time, textureReference(in.gpu, 0, {filter, filter}), table);
    return in.frame.copy(bytesOf(table));
}

void drawBatch(const FrameInputs& in, gpu::Pass& pass, std::span<const VisibleCluster> batch,
               const gpu::BufferSlice& textureTable) {
    const WorldBatchKey& key = batch.front().key;
    const SceneDraw& draw = in.request.draws[key.draw];
    const GpuWorld& world = draw.scene->world;
    const bool blended = batch.front().cluster->blended;
    pass.use({.shader = WorldShader,
              .blend = blended ? BlendMode::Premultiplied : BlendMode::Opaque,
              .variant = variantFor(in, key, world),
              .polygonMode = in.polygonMode(),
              .vertices = kWorldVertexLayout},
             {.cull = key.kind == SurfaceKind::Liquid ? VK_CULL_MODE_NONE : VK_CULL_MODE_BACK_BIT,
              .frontFace = mirrors(draw.transform) ? VK_FRONT_FACE_CLOCKWISE : VK_FRONT_FACE_COUNTER_CLOCKWISE,
              .depthCompare = VK_COMPARE_OP_GREATER,
              .depthWrite = !blended});
    pass.bind({.uniforms = in.bindings.uniforms, .table = textureTable});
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

    std::vector<VkDrawIndexedIndirectCommand>& commands = in.resources.indirectDraws;
    commands.clear();
    for (const VisibleCluster& visible : batch) {
        commands.push_back(
            {.indexCount = visible.cluster->indexCount, .instanceCount = 1, .firstIndex = visible.cluster->firstIndex});
    }
    pass.drawMany(commands);
}

} // namespace

void drawWorld(const FrameInputs& in, gpu::Pass& pass, std::span<const VisibleCluster> clusters) {
    std::uint32_t tableOwner = kNone;
    gpu::BufferSlice textureTable;
    while (!clusters.empty()) {
        const WorldBatchKey& key = clusters.front().key;
        if (std::exchange(tableOwner, key.draw) != key.draw) {
            textureTable = uploadTextureTable(in, in.request.draws[key.draw]);
        }
        const auto end = std::ranges::find_if(clusters, [&](const VisibleCluster& other) { return other.key != key; });
        drawBatch(in, pass, {clusters.begin(), end}, textureTable);
        clusters = {end, clusters.end()};
    }
}

} // namespace sconce::render
