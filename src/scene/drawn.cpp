#include "scene/drawn.hpp"

#include "scene/select_vertices.hpp"

#include <glm/vector_relational.hpp>

namespace sconce {

std::vector<glm::vec3> DrawnPrimitive::positions() const {
    std::vector<glm::vec3> all(primitive.vertices.size());
    for (std::size_t i = 0; i < all.size(); ++i) {
        all[i] = deformedPosition(primitive, i, deformation);
    }
    return all;
}

void forEachDrawn(const SceneData& scene, const Pose& pose, const std::function<bool(const DrawnPrimitive&)>& visit) {
    std::vector<PosedNode> posed;
    poseNodes(scene, pose, posed);
    std::vector<glm::mat4> joints;
    for (std::size_t i = 0; i < posed.size(); ++i) {
        const Node& node = scene.nodes[i];
        if (node.mesh == kNone || !posed[i].visible) {
            continue;
        }
        joints.clear();
        if (node.skin != kNone) {
            appendJointMatrices(scene.skins[node.skin], posed, joints);
        }
        for (const Primitive& primitive : scene.meshes[node.mesh].primitives) {
            const bool skinned = !joints.empty() && !primitive.influences.empty();
            if (!primitive.indices.empty() && !visit({primitive,
                                                      {posed[i].morphWeights, joints},
                                                      skinned,
                                                      skinned ? glm::mat4(1) : posed[i].transform,
                                                      instancesOf(node)})) {
                return;
            }
        }
    }
}

bool Element::isCollapsed() const {
    // Skinning leaves corners that should be one point a few roundings apart.
    constexpr float kRoundings = 2.5e-7F;
    const glm::vec3 size = glm::max(glm::abs(corners[1] - corners[0]), glm::abs(corners[2] - corners[0]));
    const bool isDot = glm::all(glm::lessThanEqual(size, glm::abs(corners[0]) * kRoundings));
    return !std::ranges::all_of(corners, isFinite) || (primitive.topology != Topology::Points && isDot) ||
           (isTriangle() && across() == glm::dvec3(0));
}

bool collapses(const glm::mat4& transform, Topology topology) {
    const glm::dmat3 axes(transform);
    const glm::dvec3 none(0);
    return topology == Topology::Triangles
               ? glm::cross(axes[0], axes[1]) == none && glm::cross(axes[1], axes[2]) == none &&
                     glm::cross(axes[2], axes[0]) == none
               : axes == glm::dmat3(0);
}

bool forEachElement(const SceneData& scene, const Pose& pose, const glm::mat4& transform, std::size_t most,
                    const std::function<bool(const Element&)>& visit) {
    bool going = true;
    forEachDrawn(scene, pose, [&](const DrawnPrimitive& drawn) {
        const Primitive& primitive = drawn.primitive;
        const std::size_t step = indicesPerElement(primitive.topology);
        const bool bends = !primitive.morphTargets.empty() || drawn.skinned;
        const std::vector<glm::vec3> bent = bends ? drawn.positions() : std::vector<glm::vec3>();
        most -= std::min(most, bent.size());
        for (const Mat4& instance : drawn.instances) {
            const glm::mat4 placed = transform * drawn.transform * toGlm(instance);
            const bool mirrored = mirrors(drawn.skinned ? placed * drawn.deformation.joints.front() : placed);
            const std::size_t end = collapses(placed, primitive.topology) ? 0 : primitive.indices.size();
            for (std::size_t first = 0; going && first < end; first += step) {
                const auto corner = [&](std::size_t i) {
                    const std::uint32_t vertex = primitive.indices[first + std::min(i, step - 1)];
                    return transformPoint(placed, bends ? bent[vertex] : toGlm(primitive.vertices[vertex].position));
                };
                going =
                    most-- > 0 && visit({primitive, {corner(0), corner(mirrored ? 2 : 1), corner(mirrored ? 1 : 2)}});
            }
        }
        return going;
    });
    return going;
}

} // namespace sconce
