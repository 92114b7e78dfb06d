#include "scene/drawn.hpp"

#include <sconce/framing.hpp>

#include <algorithm>
#include <map>

namespace sconce {
namespace {

/// Sums `size` over every primitive that is drawn, once for each instance.
std::size_t sumOverDrawn(const SceneData& scene, const std::function<std::size_t(const Primitive&)>& size) {
    std::size_t sum = 0;
    forEachDrawn(scene, {}, [&](const DrawnPrimitive& drawn) {
        sum += size(drawn.primitive) * drawn.instances.size();
        return true;
    });
    return sum;
}

std::vector<glm::vec3> vertexPoints(const DrawnPrimitive& drawn) {
    const Primitive& primitive = drawn.primitive;
    const std::vector<std::uint32_t>& indices = primitive.indices;
    std::vector<glm::vec3> points = drawn.positions();
    // Several primitives may share one accessor's vertices and each use only a few. A rig hides a part of itself by
    // scaling a joint to nothing.
    const bool mayCollapse = drawn.skinned && primitive.topology == Topology::Triangles;
    std::vector<std::uint8_t> used(points.size());
    for (std::size_t i = 0; i < indices.size(); ++i) {
        if (mayCollapse && i % 3 == 0 &&
            Element{primitive, {points[indices[i]], points[indices[i + 1]], points[indices[i + 2]]}}.isCollapsed()) {
            i += 2;
        } else {
            used[indices[i]] = 1;
        }
    }
    std::size_t kept = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        points[kept] = points[i];
        kept += used[i];
    }
    points.resize(kept);
    return points;
}

std::vector<glm::vec3> cornerPoints(const Box& box) {
    std::vector<glm::vec3> points;
    for (unsigned i = 0; i < 8 && !box.empty(); ++i) {
        points.push_back(box.corner(i));
    }
    return points;
}

} // namespace

std::vector<Vec3> outlinePoints(const SceneData& scene, const Pose& pose) {
    // Vertices frame a round thing more tightly than its box does, but a crowd has too many.
    constexpr std::size_t kMostVertices = 2'000'000;
    const bool useBoxes = sumOverDrawn(scene, [](const Primitive& p) { return p.vertices.size(); }) > kMostVertices;
    std::map<const Primitive*, PoseBounds> bounds;

    std::vector<Vec3> outline;
    forEachDrawn(scene, pose, [&](const DrawnPrimitive& drawn) {
        const Primitive& primitive = drawn.primitive;
        const std::vector<glm::vec3> points =
            useBoxes ? cornerPoints(bounds.try_emplace(&primitive, primitive).first->second.at(drawn.deformation))
                     : vertexPoints(drawn);
        for (const Mat4& instance : drawn.instances) {
            const glm::mat4 transform = drawn.transform * toGlm(instance);
            if (collapses(transform, primitive.topology)) {
                continue;
            }
            for (const glm::vec3& point : points) {
                if (const glm::vec3 placed = transformPoint(transform, point); isFinite(placed)) {
                    outline.push_back(toApi(placed));
                }
            }
        }
        return true;
    });
    for (const WorldVertex& vertex : scene.world.vertices) {
        outline.push_back(vertex.position);
    }
    return outline;
}

Bounds sceneBounds(const SceneData& scene, const Pose& pose) {
    Box box;
    for (const Vec3& point : outlinePoints(scene, pose)) {
        box.include(toGlm(point));
    }
    return toApi(box);
}

std::size_t triangleCount(const SceneData& scene) {
    const auto triangles = [](const Primitive& p) {
        return p.topology == Topology::Triangles ? p.indices.size() / 3 : 0;
    };
    return sumOverDrawn(scene, triangles) + scene.world.indices.size() / 3;
}

} // namespace sconce
