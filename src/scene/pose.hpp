#pragma once

#include "base/math.hpp"

#include <sconce/scene.hpp>

#include <span>
#include <vector>

namespace sconce {

/// One node at one moment.
struct PosedNode {
    glm::vec3 translation;
    glm::quat rotation;
    glm::vec3 scale;
    std::vector<float> morphWeights;
    /// From the node's space to the scene's.
    glm::mat4 transform;
    /// Neither it nor an ancestor is hidden.
    bool visible;
};

glm::mat4 composeTransform(const glm::vec3& translation, const glm::quat& rotation, const glm::vec3& scale);

/// Where a node's mesh is drawn, in the node's space: at each instance, or else once.
std::span<const Mat4> instancesOf(const Node& node);

/// Fills `posed` with an entry for each node, reusing its memory.
void poseNodes(const SceneData& scene, const Pose& pose, std::vector<PosedNode>& posed);

} // namespace sconce
