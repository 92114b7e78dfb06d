#include "scene/deform.hpp"

#include <sconce/framing.hpp>

#include <algorithm>
#include <functional>

namespace sconce {
namespace {

/// Sums `size` over every primitive that is drawn, once for each instance.
std::size_t sumOverDrawn(const SceneData& scene, const std::function<std::size_t(const Primitive&)>& size) {
    std::vector<PosedNode> posed;
    poseNodes(scene, {}, posed);
    std::size_t sum = 0;
    for (std::size_t i = 0; i < posed.size(); ++i) {
        const Node& node = scene.nodes[i];
        if (node.mesh != kNone && posed[i].visible) {
            for (const Primitive& primitive : scene.meshes[node.mesh].primitives) {
                sum += size(primitive) * instancesOf(node).size();
            }
        }
    }
    return sum;
}

std::vector<glm::vec3> vertexPoints(const Primitive& primitive, const Deformation& deformation) {
    // Several primitives may share one accessor's vertices and each use only a few.
    std::vector<std::uint8_t> used(primitive.vertices.size());
    for (const std::uint32_t index : primitive.indices) {
        used[index] = 1;
    }
    std::vector<glm::vec3> points;
    for (std::size_t i = 0; i < used.size(); ++i) {
        if (used[i]) {
            points.push_back(deformedPosition(primitive, i, deformation));
        }
    }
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
    std::vector<std::vector<PoseBounds>> bounds(scene.meshes.size());
    for (std::size_t i = 0; useBoxes && i < bounds.size(); ++i) {
        bounds[i] = std::vector<PoseBounds>(scene.meshes[i].primitives.begin(), scene.meshes[i].primitives.end());
    }

    std::vector<Vec3> outline;
    std::vector<PosedNode> posed;
    poseNodes(scene, pose, posed);
    for (std::size_t i = 0; i < posed.size(); ++i) {
        const Node& node = scene.nodes[i];
        if (node.mesh == kNone || !posed[i].visible) {
            continue;
        }
        std::vector<glm::mat4> joints;
        if (node.skin != kNone) {
            appendJointMatrices(scene.skins[node.skin], posed, joints);
        }
        const Deformation deformation{posed[i].morphWeights, joints};
        for (std::size_t p = 0; p < scene.meshes[node.mesh].primitives.size(); ++p) {
            const Primitive& primitive = scene.meshes[node.mesh].primitives[p];
            const std::vector<glm::vec3> points =
                useBoxes ? cornerPoints(bounds[node.mesh][p].at(deformation)) : vertexPoints(primitive, deformation);
            const bool skinned = !joints.empty() && !primitive.influences.empty();
            for (const Mat4& instance : instancesOf(node)) {
                const glm::mat4 transform = (skinned ? glm::mat4(1) : posed[i].transform) * toGlm(instance);
                for (const glm::vec3& point : points) {
                    outline.push_back(toApi(transformPoint(transform, point)));
                }
            }
        }
    }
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
