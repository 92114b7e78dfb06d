#include "render/model/split_primitive.hpp"

#include "base/bytes.hpp"
#include "scene/select_vertices.hpp"

namespace sconce::render {
namespace {

std::size_t bytesPerVertex(const Primitive& primitive) {
    return vertexStride(primitive) + primitive.morphTargets.size() * sizeof(MorphDelta) +
           primitive.paintTargets.size() * sizeof(PaintDelta);
}

} // namespace

std::size_t vertexStride(const Primitive& primitive) {
    return sizeof(Vertex) + (primitive.colors.empty() ? 0 : sizeof(Vec4)) +
           influencesPerVertex(primitive) * sizeof(Influence);
}

std::size_t heapSize(const Primitive& primitive) {
    return primitive.vertices.size() * bytesPerVertex(primitive) + bytesOf(primitive.indices).size();
}

std::vector<Primitive> splitPrimitive(Primitive primitive, std::size_t limit) {
    std::vector<Primitive> pieces;
    if (heapSize(primitive) <= limit) {
        pieces.push_back(std::move(primitive));
        return pieces;
    }
    const std::size_t corners = indicesPerElement(primitive.topology);
    const std::size_t vertexSize = bytesPerVertex(primitive);
    const std::size_t largestElement = corners * (vertexSize + sizeof(std::uint32_t));
    std::vector<std::uint32_t> renumbered(primitive.vertices.size(), kNone);
    for (std::size_t next = 0; next < primitive.indices.size();) {
        std::vector<std::uint32_t> sources;
        std::vector<std::uint32_t> indices;
        do {
            for (const std::uint32_t index : std::span(primitive.indices).subspan(next, corners)) {
                if (renumbered[index] == kNone) {
                    renumbered[index] = count32(sources);
                    sources.push_back(index);
                }
                indices.push_back(renumbered[index]);
            }
            next += corners;
        } while (next < primitive.indices.size() &&
                 sources.size() * vertexSize + bytesOf(indices).size() + largestElement <= limit);

        pieces.push_back(selectVertices(primitive, sources));
        pieces.back().indices = std::move(indices);
        for (const std::uint32_t source : sources) {
            renumbered[source] = kNone;
        }
    }
    return pieces;
}

} // namespace sconce::render
