#include "scene/pose.hpp"

#include "base/fail.hpp"
#include "scene/animated_members.hpp"
#include "scene/animation.hpp"

#include <glm/gtc/quaternion.hpp>

#include <array>

namespace sconce {
namespace {

void apply(const AnimationChannel& channel, float time, PosedNode& node) {
    const KeyFrames keys(channel);
    if (channel.property == AnimatedProperty::MorphWeights) {
        node.morphWeights.resize(keys.components());
        keys.sample(time, node.morphWeights);
        return;
    }
    std::array<float, 4> v{};
    keys.sample(time, std::span(v).first(keys.components()));
    if (channel.property == AnimatedProperty::Rotation) {
        node.rotation = glm::quat(v[3], v[0], v[1], v[2]);
    } else {
        (channel.property == AnimatedProperty::Scale ? node.scale : node.translation) = {v[0], v[1], v[2]};
    }
}

void apply(const PropertyChannel& channel, float time, PosedNode& node) {
    float value = 0;
    KeyFrames(channel).sample(time, std::span(&value, 1));
    if (const std::size_t target = morphWeightOf(channel.member); target != kNone) {
        node.morphWeights.resize(std::max(node.morphWeights.size(), target + 1));
        node.morphWeights[target] = value;
    } else {
        node.visible = value != 0;
    }
}

void widen(Camera& camera, const Viewpoint& viewpoint, float aspect) {
    if (camera.orthographicHeight > 0) {
        camera.orthographicHeight = std::max(camera.orthographicHeight, viewpoint.orthographicWidth / aspect);
    } else if (viewpoint.aspect > aspect && camera.fieldOfView < 180) {
        constexpr float kWidest = 179;
        const float slope = std::tan(glm::radians(camera.fieldOfView) / 2) * viewpoint.aspect / aspect;
        camera.fieldOfView = std::min(glm::degrees(2 * std::atan(slope)), kWidest);
    }
}

} // namespace

glm::mat4 composeTransform(const glm::vec3& translation, const glm::quat& rotation, const glm::vec3& scale) {
    const glm::mat3 axes = glm::mat3_cast(glm::normalize(rotation));
    return {glm::vec4(axes[0] * scale.x, 0), glm::vec4(axes[1] * scale.y, 0), glm::vec4(axes[2] * scale.z, 0),
            glm::vec4(translation, 1)};
}

std::span<const Mat4> instancesOf(const Node& node) {
    static constexpr Mat4 kOnce{};
    return node.instances.empty() ? std::span(&kOnce, 1) : std::span(node.instances);
}

void poseNodes(const SceneData& scene, const Pose& pose, std::vector<PosedNode>& posed) {
    if (pose.animation && *pose.animation >= scene.animations.size()) {
        failArgument("there is no animation {}; the scene has {}", *pose.animation, scene.animations.size());
    }
    posed.resize(scene.nodes.size());
    for (std::size_t i = 0; i < posed.size(); ++i) {
        posed[i].translation = toGlm(scene.nodes[i].translation);
        posed[i].rotation = toGlm(scene.nodes[i].rotation);
        posed[i].scale = toGlm(scene.nodes[i].scale);
        posed[i].morphWeights = scene.nodes[i].morphWeights;
        posed[i].visible = scene.nodes[i].visible;
    }
    if (pose.animation) {
        for (const AnimationChannel& channel : scene.animations[*pose.animation].channels) {
            apply(channel, pose.time, posed[channel.node]);
        }
    }
    for (const PropertyChannel& channel : propertiesAt(scene, pose)) {
        if (channel.object == AnimatedObject::Node) {
            apply(channel, pose.time, posed[channel.index]);
        }
    }
    for (std::size_t i = 0; i < posed.size(); ++i) {
        const Node& node = scene.nodes[i];
        const glm::mat4 local =
            toGlm(node.matrix) * composeTransform(posed[i].translation, posed[i].rotation, posed[i].scale);
        posed[i].transform = node.parent == kNone ? local : posed[node.parent].transform * local;
        posed[i].visible = posed[i].visible && (node.parent == kNone || posed[node.parent].visible);
    }
}

Camera viewpointCamera(const SceneData& scene, std::size_t index, const Pose& pose) {
    return viewpointCamera(scene, index, pose, Bounds::kInfinity);
}

Camera viewpointCamera(const SceneData& scene, std::size_t index, const Pose& pose, float aspect) {
    if (aspect <= 0 || std::isnan(aspect)) {
        failArgument("a picture's aspect must be above 0");
    }
    if (index >= scene.viewpoints.size()) {
        failArgument("there is no camera {}; the scene has {}", index, scene.viewpoints.size());
    }
    Viewpoint viewpoint = scene.viewpoints[index];
    for (const PropertyChannel& channel : propertiesAt(scene, pose)) {
        if (channel.object == AnimatedObject::Viewpoint && channel.index == index) {
            animate(viewpoint, channel, pose.time);
        }
    }
    Camera camera = viewpoint.camera;
    widen(camera, viewpoint, aspect);
    if (viewpoint.node != kNone) {
        std::vector<PosedNode> posed;
        poseNodes(scene, pose, posed);
        const glm::mat4& transform = posed[viewpoint.node].transform;
        const glm::vec3 ahead = toGlm(camera.target) - toGlm(camera.eye);
        const glm::vec3 eye = transformPoint(transform, toGlm(camera.eye));
        // A target as far from the eye as the eye is from the origin keeps its direction in floats.
        const float reach = std::max(glm::length(ahead), glm::length(eye));
        camera.eye = toApi(eye);
        camera.target = toApi(eye + reach * normalizeOr(glm::mat3(transform) * ahead, {0, 0, -1}));
        camera.up = toApi(glm::mat3(transform) * toGlm(camera.up));
    }
    return camera;
}

} // namespace sconce
