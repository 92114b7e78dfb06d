#include "render/model/gpu_meshes.hpp"

#include "render/model/split_primitive.hpp"
#include "scene/select_vertices.hpp"
#include "shared/material.h"

#include <algorithm>

namespace sconce::render {
namespace {

static_assert(sizeof(Vertex) == 56 && sizeof(Influence) == 8 && sizeof(MorphDelta) == 36,
              "shaders/model/pull.glsl reads these");

constexpr std::uint32_t inWords(std::size_t bytes) {
    return static_cast<std::uint32_t>(bytes / sizeof(std::uint32_t));
}

/// Puts one thing after another into a range.
struct RangeWriter {
    std::function<void(VkDeviceSize offset, ByteView bytes)> put;
    gpu::BufferSlice range;
    VkDeviceSize filled = 0;

    /// Returns the offset that the bytes went to.
    VkDeviceSize write(ByteView bytes) {
        put(filled, bytes);
        return std::exchange(filled, alignUp(filled + bytes.size(), sizeof(std::uint32_t)));
    }
};

Bytes interleave(const Primitive& primitive) {
    const std::size_t influences = influencesPerVertex(primitive);
    Bytes bytes;
    bytes.reserve(primitive.vertices.size() * vertexStride(primitive));
    for (std::size_t i = 0; i < primitive.vertices.size(); ++i) {
        append(bytes, bytesOfValue(primitive.vertices[i]));
        append(bytes, primitive.colors.empty() ? ByteView() : bytesOfValue(primitive.colors[i]));
        append(bytes, bytesOf(std::span(primitive.influences).subspan(i * influences, influences)));
    }
    return bytes;
}

shader::ModelConstants writeVertices(const Primitive& primitive, RangeWriter& writer) {
    const std::size_t stride = vertexStride(primitive);
    const VkDeviceSize base =
        stride == sizeof(Vertex) ? writer.write(bytesOf(primitive.vertices)) : writer.write(interleave(primitive));
    const VkDeviceSize morphBase = writer.filled;
    for (const std::vector<MorphDelta>& target : primitive.morphTargets) {
        writer.write(bytesOf(target));
    }
    return {.base = inWords(base),
            .stride = inWords(stride),
            .attributeMask = (primitive.colors.empty() ? 0 : shader::kHasColor) |
                             (primitive.influences.empty() ? 0 : shader::kHasInfluences),
            .vertexCount = count32(primitive.vertices),
            .positionOffset = inWords(offsetof(Vertex, position)),
            .normalOffset = inWords(offsetof(Vertex, normal)),
            .uv0Offset = inWords(offsetof(Vertex, uv0)),
            .tangentOffset = inWords(offsetof(Vertex, tangent)),
            .uv1Offset = inWords(offsetof(Vertex, uv1)),
            .colorOffset = inWords(sizeof(Vertex)),
            .influenceOffset = inWords(sizeof(Vertex) + (primitive.colors.empty() ? 0 : sizeof(Vec4))),
            .influenceCount = static_cast<std::uint32_t>(influencesPerVertex(primitive)),
            .morphBase = inWords(morphBase),
            .morphCount = count32(primitive.morphTargets)};
}

GpuPrimitive writePrimitive(const Primitive& primitive, const GpuMaterials& materials, RangeWriter& writer) {
    GpuPrimitive written{.geometry = writer.range,
                         .indexCount = count32(primitive.indices),
                         .topology = primitive.topology,
                         .constants = writeVertices(primitive, writer),
                         .material = materials.info(materials.indexOf(primitive.material)),
                         .bounds = PoseBounds(primitive)};
    written.constants.material = materials.indexOf(primitive.material);
    if (primitive.vertices.size() <= std::numeric_limits<std::uint16_t>::max()) {
        const std::vector<std::uint16_t> narrow(primitive.indices.begin(), primitive.indices.end());
        written.indexType = VK_INDEX_TYPE_UINT16;
        written.firstIndex = 2 * inWords(writer.write(bytesOf(narrow)));
    } else {
        written.firstIndex = inWords(writer.write(bytesOf(primitive.indices)));
    }

    if (std::ranges::all_of(primitive.vertices, [](const Vertex& vertex) { return vertex.normal == Vec3{}; })) {
        written.material.features = shader::kUnlit | (written.material.features & shader::kMappedUvs);
        written.material.emits = false;
    }
    if (!primitive.colors.empty()) {
        written.material.features &= ~shader::kBare;
    }
    if (!primitive.influences.empty() || !primitive.morphTargets.empty()) {
        written.material.features |= shader::kDeformed;
    }
    return written;
}

} // namespace

void GpuMeshes::exchange(std::uint32_t mesh, GpuMeshes& other) {
    const std::uint32_t growth = count32(other.primitives) - count32(of(mesh));
    const auto place =
        primitives.erase(primitives.begin() + firstPrimitives[mesh], primitives.begin() + firstPrimitives[mesh + 1]);
    primitives.insert(place, other.primitives.begin(), other.primitives.end());
    for (std::uint32_t& first : std::span(firstPrimitives).subspan(mesh + 1)) {
        first += growth;
    }
    for (gpu::HeapRange& range : std::exchange(ranges, std::exchange(other.ranges, {}))) {
        const bool needed = std::ranges::find(primitives, range.slice, &GpuPrimitive::geometry) != primitives.end();
        (needed ? ranges : other.ranges).push_back(std::move(range));
    }
}

GpuPrimitive packPrimitive(const Primitive& primitive, const GpuMaterials& materials, Bytes& bytes) {
    bytes.resize(heapSize(primitive));
    RangeWriter writer{
        [&](VkDeviceSize offset, ByteView part) { std::ranges::copy(part, std::span(bytes).subspan(offset).begin()); }};
    return writePrimitive(primitive, materials, writer);
}

void uploadMeshes(gpu::Context& gpu, std::vector<Mesh> meshes, const GpuMaterials& materials, GpuMeshes& uploaded) {
    constexpr VkDeviceSize kLimit = gpu::GeometryHeap::kLargestRange;
    std::vector<Primitive> pieces;
    uploaded.firstPrimitives = {0};
    for (Mesh& mesh : meshes) {
        for (Primitive& primitive : mesh.primitives) {
            if (!primitive.indices.empty()) {
                std::ranges::move(splitPrimitive(std::move(primitive), kLimit), std::back_inserter(pieces));
            }
        }
        uploaded.firstPrimitives.push_back(count32(pieces));
    }

    // Primitives share ranges, so that draws seldom change their buffers.
    for (std::size_t first = 0; first < pieces.size();) {
        std::size_t end = first + 1;
        VkDeviceSize size = heapSize(pieces[first]);
        for (; end < pieces.size() && size + heapSize(pieces[end]) <= kLimit; ++end) {
            size += heapSize(pieces[end]);
        }
        const gpu::BufferSlice range = uploaded.ranges.emplace_back(gpu.heap().allocate(size)).slice;
        RangeWriter writer{[&](VkDeviceSize offset, ByteView bytes) {
                               gpu.uploader().upload(range.part(offset, range.size - offset), bytes);
                           },
                           range};
        for (; first < end; ++first) {
            uploaded.primitives.push_back(writePrimitive(std::exchange(pieces[first], {}), materials, writer));
        }
    }
}

} // namespace sconce::render
