#pragma once

#include "render/model/gpu_meshes.hpp"
#include "shared/shading_table.h"

namespace sconce::render {

/// One instance of one primitive, in its scene's space.
struct PosedInstance {
    shader::InstanceData data;
    Box bounds;
    std::uint32_t primitive;
    /// Its transform turns triangles inside out.
    bool mirrored;
};

/// A scene's nodes at one moment, flattened to what is drawn. It is worked out again only when the moment changes.
class PosedModel {
public:
    PosedModel() = default;
    /// Leaves out the meshes of the nodes that are true.
    explicit PosedModel(std::vector<bool> skipped) : skipped_(std::move(skipped)) {}

    /// `rig` is the scene without its geometry and images; `parts` is as Placement::partTransforms.
    void update(const SceneData& rig, const GpuMeshes& meshes, const Pose& pose, std::span<const glm::mat4> parts = {});

    const std::vector<PosedInstance>& instances() const { return instances_; }
    /// What the instances' joint and morph offsets point into.
    const std::vector<glm::vec4>& deformations() const { return deformations_; }
    const std::vector<shader::LightData>& lights() const { return lights_; }
    const Box& bounds() const { return bounds_; }

private:
    void addNode(const SceneData& rig, const GpuMeshes& meshes, std::size_t index, std::span<const glm::mat4> parts);

    std::vector<bool> skipped_;
    std::optional<Pose> pose_;
    std::vector<PosedNode> nodes_;
    std::vector<glm::mat4> joints_;
    std::vector<PosedInstance> instances_;
    std::vector<glm::vec4> deformations_;
    std::vector<shader::LightData> lights_;
    Box bounds_;
};

inline glm::mat3x4 rowsOf(const glm::mat4& transform) {
    return glm::transpose(transform);
}
} // namespace sconce::render
