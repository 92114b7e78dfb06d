#include "scene/deform.hpp"

#include "scene/select_vertices.hpp"

#include <algorithm>

namespace sconce {

void appendJointMatrices(const Skin& skin, std::span<const PosedNode> nodes, std::vector<glm::mat4>& matrices) {
    for (std::size_t i = 0; i < skin.joints.size(); ++i) {
        matrices.push_back(nodes[skin.joints[i]].transform * toGlm(skin.inverseBindMatrices[i]));
    }
}

glm::vec3 deformedPosition(const Primitive& primitive, std::size_t vertex, const Deformation& deformation) {
    glm::vec3 position = toGlm(primitive.vertices[vertex].position);
    for (std::size_t i = 0; i < std::min(primitive.morphTargets.size(), deformation.morphWeights.size()); ++i) {
        position += deformation.morphWeights[i] * toGlm(primitive.morphTargets[i][vertex].position);
    }
    if (deformation.joints.empty() || primitive.influences.empty()) {
        return position;
    }
    const std::size_t count = influencesPerVertex(primitive);
    glm::vec3 skinned(0);
    for (const Influence& influence : std::span(primitive.influences).subspan(vertex * count, count)) {
        skinned += influence.weight * transformPoint(deformation.joints[influence.joint], position);
    }
    return skinned;
}

PoseBounds::PoseBounds(const Primitive& primitive) {
    for (const Vertex& vertex : primitive.vertices) {
        rest_.include(toGlm(vertex.position));
    }
    for (const std::vector<MorphDelta>& target : primitive.morphTargets) {
        Box& box = deltas_.emplace_back();
        for (const MorphDelta& delta : target) {
            box.include(toGlm(delta.position));
        }
    }
    const std::size_t count = influencesPerVertex(primitive);
    for (std::size_t i = 0; i < primitive.influences.size(); ++i) {
        const Influence& influence = primitive.influences[i];
        joints_.resize(std::max<std::size_t>(joints_.size(), influence.joint + 1));
        if (influence.weight > 0) {
            joints_[influence.joint].include(toGlm(primitive.vertices[i / count].position));
        }
    }
}

Box PoseBounds::at(const Deformation& deformation) const {
    glm::vec3 least(0);
    glm::vec3 most(0);
    for (std::size_t i = 0; i < std::min(deltas_.size(), deformation.morphWeights.size()); ++i) {
        const float weight = deformation.morphWeights[i];
        least += glm::min(deltas_[i].min * weight, deltas_[i].max * weight);
        most += glm::max(deltas_[i].min * weight, deltas_[i].max * weight);
    }
    if (deformation.joints.empty() || joints_.empty()) {
        return {rest_.min + least, rest_.max + most};
    }
    // A skinned vertex is a weighted mean of where each of its joints alone would put it.
    Box skinned;
    for (std::size_t i = 0; i < joints_.size(); ++i) {
        skinned.include(Box{joints_[i].min + least, joints_[i].max + most}.transformed(deformation.joints[i]));
    }
    return skinned;
}

} // namespace sconce
