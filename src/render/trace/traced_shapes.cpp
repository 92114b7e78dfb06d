#include "render/trace/traced_shapes.hpp"

#include "render/trace/spatial_order.hpp"

#include <algorithm>

namespace sconce::render {
namespace {

/// One geometry's place in the heap.
struct TriangleSource {
    gpu::BufferSlice range;
    VkDeviceSize vertexOffset;
    std::uint32_t stride;
    std::uint32_t vertexCount;
    /// Of a word, from which the shader counts its triangles.
    VkDeviceSize indexOffset;
    std::uint32_t triangleCount;
    std::uint32_t flags;
};

struct ShapeDraft {
    TracedShape* shape;
    std::vector<TriangleSource> sources;
    std::vector<std::uint32_t> order;
    std::vector<std::uint32_t> indices;
};

/// The host kept no copy of the geometry, so it borrows one to sort by.
using HeapCopies = std::map<std::pair<VkBuffer, VkDeviceSize>, Bytes>;

ShapeDraft draftMesh(const GpuMeshes& meshes, std::uint32_t mesh, TracedShape& shape) {
    ShapeDraft draft{&shape};
    for (std::uint32_t i = meshes.firstPrimitives[mesh]; i < meshes.firstPrimitives[mesh + 1]; ++i) {
        const GpuPrimitive& p = meshes.primitives[i];
        if (p.topology != Topology::Triangles) {
            continue;
        }
        const bool isShort = p.indexType == VK_INDEX_TYPE_UINT16;
        const std::uint32_t flags = (p.material.features & shader::kMaterialFlags) |
                                    (isShort ? shader::kShortIndices : 0) |
                                    (p.constants.attributeMask & shader::kHasColor ? shader::kVertexColors : 0) |
                                    (p.material.doubleSided ? shader::kTwoSided : 0) |
                                    (p.material.alphaMode == AlphaMode::Mask ? shader::kAlphaMasked : 0) |
                                    (p.material.alphaMode == AlphaMode::Blend ? shader::kAlphaBlended : 0);
        draft.sources.push_back({p.geometry, VkDeviceSize{4} * p.constants.base, 4 * p.constants.stride,
                                 p.constants.vertexCount, VkDeviceSize{p.firstIndex} * (isShort ? 2 : 4),
                                 p.indexCount / 3, flags});
        shape.primitives.push_back(i);
        shape.bends = shape.bends || (p.material.features & shader::kDeformed) != 0;
    }
    return draft;
}

std::vector<ShapeDraft> draftWorld(const GpuWorld& world, std::vector<TracedShape>& shapes) {
    constexpr std::array kKinds{0U, shader::kAlphaMasked, shader::kWorldLiquid | shader::kUnlit | shader::kTwoSided,
                                shader::kWorldSky | shader::kUnlit};
    const auto lookOf = [](const WorldCluster& c) { return std::tuple(c.part, c.kind, c.blended, c.piece); };
    std::vector<ShapeDraft> drafts;
    for (std::size_t i = 0; i < world.clusters.size(); ++i) {
        const WorldCluster& cluster = world.clusters[i];
        if (i == 0 || lookOf(cluster) != lookOf(world.clusters[i - 1])) {
            const GpuWorld::Piece& piece = world.pieces[cluster.piece];
            const std::uint32_t flags = shader::kWorldSurface | kKinds.at(static_cast<std::size_t>(cluster.kind)) |
                                        (cluster.blended ? shader::kAlphaBlended : 0);
            drafts.push_back({nullptr,
                              {{piece.range.slice, 0, sizeof(WorldVertex),
                                static_cast<std::uint32_t>(piece.vertices.size / sizeof(WorldVertex)),
                                piece.vertices.size + VkDeviceSize{4} * cluster.firstIndex, 0, flags}}});
            shapes.push_back(
                {.part = cluster.part,
                 .blocksLight = cluster.kind <= SurfaceKind::Cutout && !world.parts[cluster.part].exterior});
        }
        drafts.back().sources[0].triangleCount += cluster.indexCount / 3;
        shapes.back().bounds.include(cluster.bounds);
    }
    for (std::size_t i = 0; i < drafts.size(); ++i) {
        drafts[i].shape = &shapes[i];
    }
    return drafts;
}

void orderTriangles(ShapeDraft& draft, const HeapCopies& copies) {
    std::vector<Box> boxes;
    std::vector<std::uint32_t> corners;
    std::vector<std::uint32_t> ends;
    for (const TriangleSource& source : draft.sources) {
        const ByteView bytes = copies.at({source.range.buffer, source.range.offset});
        for (std::size_t i = 0; i < std::size_t{3} * source.triangleCount; ++i) {
            corners.push_back(source.flags & shader::kShortIndices
                                  ? readValue<std::uint16_t>(bytes, source.indexOffset + 2 * i)
                                  : readValue<std::uint32_t>(bytes, source.indexOffset + 4 * i));
            (i % 3 == 0 ? boxes.emplace_back() : boxes.back())
                .include(
                    readValue<glm::vec3>(bytes, source.vertexOffset + VkDeviceSize{source.stride} * corners.back()));
        }
        ends.push_back(count32(boxes));
    }
    draft.order = spatialOrder(boxes, ends);
    std::size_t run = 0;
    for (std::size_t i = 0; i < draft.order.size(); ++i) {
        const std::span<const std::uint32_t> triangle = std::span(corners).subspan(std::size_t{3} * draft.order[i], 3);
        draft.indices.insert(draft.indices.end(), triangle.begin(), triangle.end());
        run += i == ends[run] ? 1 : 0;
        draft.order[i] -= run > 0 ? ends[run - 1] : 0;
    }
}

void buildShape(gpu::Context& gpu, gpu::StructureBatch& batch, const ShapeDraft& draft) {
    TracedShape& shape = *draft.shape;
    shape.order = gpu.addressable(bytesOf(draft.order));
    const std::shared_ptr<gpu::Buffer> indices = gpu.addressable(bytesOf(draft.indices));
    VkDeviceSize first = 0;
    for (const TriangleSource& source : draft.sources) {
        const VkDeviceAddress range = gpu::addressOf(gpu.device(), source.range);
        shape.geometries.push_back({.vertices = shaderAddress(range + source.vertexOffset),
                                    .indices = shaderAddress(range + source.indexOffset),
                                    .order = shaderAddress(gpu, shape.order->whole().part(4 * first, 0)),
                                    .stride = source.stride / 4,
                                    .flags = source.flags,
                                    .firstEmitter = shader::kNoEmitter});
        shape.sets.push_back({range + source.vertexOffset, source.stride, source.vertexCount,
                              gpu::addressOf(gpu.device(), indices->whole()) + 12 * first, source.triangleCount,
                              (source.flags & (shader::kAlphaMasked | shader::kAlphaBlended)) == 0});
        first += source.triangleCount;
    }
    if (shape.bends) {
        shape.orderedIndices = indices;
    } else {
        shape.structure = batch.add(shape.sets, gpu.tuning().compactsStructures);
    }
}

} // namespace

std::shared_ptr<TracedShapes> TracedShapes::build(gpu::Context& gpu, const GpuScene& scene, ThreadPool& pool) {
    auto shapes = std::make_shared<TracedShapes>();
    std::vector<ShapeDraft> drafts = draftWorld(scene.world, shapes->world);
    shapes->meshes.resize(scene.meshes.firstPrimitives.size() - 1);
    for (std::uint32_t mesh = 0; mesh < shapes->meshes.size(); ++mesh) {
        drafts.push_back(draftMesh(scene.meshes, mesh, shapes->meshes[mesh]));
    }
    std::erase_if(drafts, [](const ShapeDraft& draft) { return draft.sources.empty(); });

    HeapCopies copies;
    for (const ShapeDraft& draft : drafts) {
        for (const TriangleSource& source : draft.sources) {
            if (const auto [copy, isNew] = copies.try_emplace({source.range.buffer, source.range.offset}); isNew) {
                copy->second = gpu.download(source.range);
            }
        }
    }
    pool.forEach(drafts.size(), [&](std::size_t i) { orderTriangles(drafts[i], copies); });
    copies.clear();

    // A submission at a time, each too short to wake a watchdog.
    constexpr std::size_t kTrianglesAtOnce = std::size_t{1} << 20;
    for (auto draft = drafts.begin(); draft != drafts.end();) {
        std::vector<gpu::AccelerationStructure*> loose;
        gpu.submit([&](gpu::Recorder& recorder) {
            gpu.retire(shapes);
            gpu::Work work(recorder, "structures");
            gpu::StructureBatch batch(gpu);
            for (std::size_t triangles = 0; draft != drafts.end() && triangles < kTrianglesAtOnce; ++draft) {
                triangles += draft->order.size();
                std::optional<gpu::AccelerationStructure>& structure = draft->shape->structure;
                buildShape(gpu, batch, std::exchange(*draft, {}));
                if (structure && gpu.tuning().compactsStructures) {
                    loose.push_back(&*structure);
                }
            }
            batch.record(work);
        });
        const Cleanup outliveTheCopies([&] { gpu.retire(shapes); });
        gpu::compactStructures(gpu, loose);
    }
    return shapes;
}

} // namespace sconce::render
