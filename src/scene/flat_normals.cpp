#include "base/math.hpp"
#include "scene/select_vertices.hpp"

#include <array>
#include <numeric>

namespace sconce {
namespace {

glm::vec3 triangleNormal(const std::array<glm::vec3, 3>& corners) {
    const glm::vec3 none(0);
    // Unit edges, because the cross product of very short ones underflows.
    return normalizeOr(
        glm::cross(normalizeOr(corners[1] - corners[0], none), normalizeOr(corners[2] - corners[0], none)), {0, 0, 1});
}

} // namespace

void generateFlatNormals(Primitive& primitive) {
    if (primitive.topology != Topology::Triangles) {
        return;
    }
    primitive = selectVertices(primitive, primitive.indices);
    primitive.indices.resize(primitive.vertices.size());
    std::iota(primitive.indices.begin(), primitive.indices.end(), 0U);

    for (std::size_t first = 0; first + 2 < primitive.vertices.size(); first += 3) {
        const std::span<Vertex> corners(&primitive.vertices[first], 3);
        const std::array rest{toGlm(corners[0].position), toGlm(corners[1].position), toGlm(corners[2].position)};
        const glm::vec3 normal = triangleNormal(rest);
        for (Vertex& corner : corners) {
            corner.normal = toApi(normal);
        }
        for (std::vector<MorphDelta>& target : primitive.morphTargets) {
            const std::span<MorphDelta> deltas(&target[first], 3);
            const glm::vec3 morphed =
                triangleNormal({rest[0] + toGlm(deltas[0].position), rest[1] + toGlm(deltas[1].position),
                                rest[2] + toGlm(deltas[2].position)});
            for (MorphDelta& delta : deltas) {
                delta.normal = toApi(morphed - normal);
            }
        }
    }
}

} // namespace sconce
