#include "render/model/posed_model.hpp"

namespace sconce::render {
namespace {

shader::LightData placeLight(const Light& light, const glm::mat4& transform) {
    shader::LightData data{.position = transform[3],
                           .inverseRangeSquared = light.range > 0 ? 1 / (light.range * light.range) : 0,
                           .direction = normalizeOr(-transform[2], {0, 0, -1}),
                           .isDirectional = light.kind == LightKind::Directional ? 1U : 0U,
                           .intensity = toGlm(light.color) * light.intensity,
                           .coneOffset = 1};
    if (light.kind == LightKind::Spot) {
        data.coneScale = 1 / std::max(std::cos(light.innerConeAngle) - std::cos(light.outerConeAngle), 1e-3F);
        data.coneOffset = -std::cos(light.outerConeAngle) * data.coneScale;
    }
    return data;
}

} // namespace

void PosedModel::update(const SceneData& rig, const GpuMeshes& meshes, const Pose& pose) {
    if (pose_ && pose_->animation == pose.animation && (!pose.animation || pose_->time == pose.time)) {
        return;
    }
    pose_.reset();
    poseNodes(rig, pose, nodes_);
    instances_.clear();
    deformations_.clear();
    lights_.clear();
    bounds_ = {};
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
        if (rig.nodes[i].mesh != kNone && nodes_[i].visible) {
            addNode(rig, meshes, i);
        }
    }
    for (const Light& light : rig.lights) {
        if (light.node == kNone || nodes_[light.node].visible) {
            lights_.push_back(placeLight(light, light.node == kNone ? glm::mat4(1) : nodes_[light.node].transform));
        }
    }
    pose_ = pose;
}

void PosedModel::addNode(const SceneData& rig, const GpuMeshes& meshes, std::size_t index) {
    const Node& node = rig.nodes[index];
    const PosedNode& posed = nodes_[index];
    shader::InstanceData data{.firstJoint = shader::kNotSkinned, .firstMorph = count32(deformations_)};
    for (std::size_t target = 0; target < posed.morphWeights.size(); ++target) {
        if (posed.morphWeights[target] != 0) {
            deformations_.emplace_back(target, posed.morphWeights[target], 0, 0);
            ++data.morphCount;
        }
    }
    joints_.clear();
    if (node.skin != kNone) {
        appendJointMatrices(rig.skins[node.skin], nodes_, joints_);
        data.firstJoint = count32(deformations_);
    }
    for (const glm::mat4& joint : joints_) {
        const glm::mat3x4 rows = rowsOf(joint);
        deformations_.insert(deformations_.end(), {rows[0], rows[1], rows[2]});
    }

    const Mat4 once;
    for (std::uint32_t i = meshes.firstPrimitives[node.mesh]; i < meshes.firstPrimitives[node.mesh + 1]; ++i) {
        const GpuPrimitive& primitive = meshes.primitives[i];
        const bool skinned = !joints_.empty() && primitive.constants.influenceCount > 0;
        const Box local = primitive.bounds.at({posed.morphWeights, joints_});
        for (const Mat4& instance : node.instances.empty() ? std::span(&once, 1) : std::span(node.instances)) {
            const glm::mat4 transform = skinned ? toGlm(instance) : posed.transform * toGlm(instance);
            const Box bounds = local.transformed(transform);
            // Transforms can multiply past what a float holds.
            if (isFinite(bounds.min) && isFinite(bounds.max)) {
                data.rows = rowsOf(transform);
                instances_.push_back({data, bounds, i, mirrors(skinned ? transform * joints_.front() : transform)});
                bounds_.include(bounds);
            }
        }
    }
}

} // namespace sconce::render
