#include "render/model/posed_model.hpp"

#include "render/lights/light_data.hpp"
#include "scene/animated_members.hpp"
#include "scene/drawn.hpp"

namespace sconce::render {

void PosedModel::update(const SceneData& rig, const GpuMeshes& meshes, const Pose& pose,
                        std::span<const glm::mat4> parts) {
    if (parts.empty() && pose_ && pose_->animation == pose.animation && (!pose.animation || pose_->time == pose.time)) {
        return;
    }
    pose_.reset();
    poseNodes(rig, pose, nodes_);
    instances_.clear();
    deformations_.clear();
    lights_.clear();
    bounds_ = {};
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
        if (rig.nodes[i].mesh != kNone && nodes_[i].visible && (skipped_.empty() || !skipped_[i])) {
            addNode(rig, meshes, i, parts);
        }
    }
    for (const Light& light : lightsAt(rig, pose)) {
        if (light.node == kNone || nodes_[light.node].visible) {
            lights_.push_back(
                movedLight(packLight(light), light.node == kNone ? glm::mat4(1) : nodes_[light.node].transform));
        }
    }
    pose_ = parts.empty() ? std::optional(pose) : std::nullopt;
}

void PosedModel::addNode(const SceneData& rig, const GpuMeshes& meshes, std::size_t index,
                         std::span<const glm::mat4> parts) {
    const Node& node = rig.nodes[index];
    const PosedNode& posed = nodes_[index];
    shader::InstanceData data{.firstMorph = count32(deformations_), .firstAmbient = shader::kLitByEnvironment};
    for (std::size_t target = 0; target < posed.morphWeights.size(); ++target) {
        if (posed.morphWeights[target] != 0) {
            deformations_.emplace_back(target, posed.morphWeights[target], 0, 0);
            ++data.morphCount;
        }
    }
    joints_.clear();
    if (node.skin != kNone) {
        appendJointMatrices(rig.skins[node.skin], nodes_, joints_);
    } else if (!parts.empty()) {
        for (const GpuPrimitive& primitive : meshes.of(node.mesh)) {
            while (joints_.size() < primitive.bounds.jointCount()) {
                joints_.push_back(joints_.size() < parts.size() ? parts[joints_.size()] : glm::mat4(1));
            }
        }
    }
    data.firstJoint = joints_.empty() ? shader::kNotSkinned : count32(deformations_);
    for (const glm::mat4& joint : joints_) {
        const glm::mat3x4 rows = rowsOf(joint);
        deformations_.insert(deformations_.end(), {rows[0], rows[1], rows[2]});
    }

    for (std::uint32_t i = meshes.firstPrimitives[node.mesh]; i < meshes.firstPrimitives[node.mesh + 1]; ++i) {
        const GpuPrimitive& primitive = meshes.primitives[i];
        const bool skinned = node.skin != kNone && !joints_.empty() && primitive.constants.influenceCount > 0;
        const Box local = primitive.bounds.at({posed.morphWeights, joints_});
        for (const Mat4& instance : instancesOf(node)) {
            const glm::mat4 transform = skinned ? toGlm(instance) : posed.transform * toGlm(instance);
            const Box bounds = local.transformed(transform);
            // Transforms can multiply past what a float holds. What is scaled to nothing must not stretch the bounds.
            if (isFinite(bounds.min) && isFinite(bounds.max) && !collapses(transform, primitive.topology)) {
                data.rows = rowsOf(transform);
                instances_.push_back({data, bounds, i, mirrors(skinned ? transform * joints_.front() : transform)});
                bounds_.include(bounds);
            }
        }
    }
}

} // namespace sconce::render
