#pragma once

#include "scene/pose.hpp"

#include <span>
#include <vector>

// Morphing and skinning on the CPU, for measuring and culling. shaders/model/pull.glsl does the drawing.
namespace sconce {

/// What bends one node's mesh at one moment.
struct Deformation {
    std::span<const float> morphWeights;
    /// From the mesh's space to the scene's, by way of each joint. Empty without a skin.
    std::span<const glm::mat4> joints;
};

void appendJointMatrices(const Skin& skin, std::span<const PosedNode> nodes, std::vector<glm::mat4>& matrices);

/// In the scene's space when the primitive is skinned, and otherwise in the mesh's.
glm::vec3 deformedPosition(const Primitive& primitive, std::size_t vertex, const Deformation& deformation);

/// Enough about a primitive to bound it in any pose without visiting its vertices.
class PoseBounds {
public:
    explicit PoseBounds(const Primitive& primitive);

    /// Holds every deformedPosition.
    Box at(const Deformation& deformation) const;

    /// One more than the highest joint that a vertex names.
    std::size_t jointCount() const { return joints_.size(); }

private:
    Box rest_;
    /// For each morph target, its deltas.
    std::vector<Box> deltas_;
    /// For each joint, the vertices that it pulls.
    std::vector<Box> joints_;
};

} // namespace sconce
