#include "scene/move_origin.hpp"

#include "scene/drawn.hpp"

#include <sconce/framing.hpp>

#include <glm/gtc/quaternion.hpp>

namespace sconce {
namespace {

// At these distances a float's step is a thousandth of a model's width, or three centimetres, which a close camera
// shows.
constexpr double kFarRadii = 16384;
constexpr double kFarMetres = 262144;

bool isFar(const Box& box) {
    const double distance = glm::length(glm::dvec3(box.centre()));
    const double radius = glm::length(glm::dvec3(box.halfSize()));
    return !box.empty() && std::isfinite(distance) &&
           ((radius > 0 && distance > kFarRadii * radius) || (distance > kFarMetres && distance > 4 * radius));
}

void subtractFromTranslation(Mat4& matrix, const glm::dvec3& shift) {
    for (int axis = 0; axis < 3; ++axis) {
        matrix.elements[12 + axis] = static_cast<float>(matrix.elements[12 + axis] - shift[axis]);
    }
}

/// Every node's space gets a new origin, near to what the node holds. A node's transform then takes up the difference
/// between its own shift and its parent's.
class OriginMover {
public:
    OriginMover(SceneData& scene, const glm::dvec3& centre)
        : scene_(scene), centre_(centre), pinned_(scene.nodes.size()), meshShifts_(scene.meshes.size(), glm::dvec3(0)) {
        findPinnedNodes();
        shiftMeshes();
    }

    void run(std::span<const glm::dvec3> translations) {
        for (std::size_t i = 0; i < scene_.nodes.size(); ++i) {
            const Node& node = scene_.nodes[i];
            const glm::vec3 rounded =
                node.matrix == Mat4{} ? toGlm(node.translation) : glm::vec3(toGlm(node.matrix)[3]);
            moveNode(i, translations.empty() ? glm::dvec3(rounded) : translations[i]);
        }
        for (Animation& animation : scene_.animations) {
            for (AnimationChannel& channel : animation.channels) {
                if (channel.property == AnimatedProperty::Translation) {
                    moveKeys(channel);
                }
            }
        }
    }

private:
    struct Space {
        /// To the scene's, both before the move.
        glm::dmat4 transform;
        glm::dvec3 shift;
        /// What has been added to Node::translation.
        glm::dvec3 addedToTranslation;
    };

    /// Their origins are pivots, or place a joint, a light or a camera.
    void findPinnedNodes() {
        const auto pin = [&](std::uint32_t node) {
            if (node != kNone) {
                pinned_[node] = true;
            }
        };
        for (const Animation& animation : scene_.animations) {
            for (const AnimationChannel& channel : animation.channels) {
                const bool pivots =
                    channel.property == AnimatedProperty::Rotation || channel.property == AnimatedProperty::Scale;
                pin(pivots ? channel.node : kNone);
            }
        }
        for (const Skin& skin : scene_.skins) {
            std::ranges::for_each(skin.joints, pin);
        }
        std::ranges::for_each(scene_.lights, pin, &Light::node);
        std::ranges::for_each(scene_.viewpoints, pin, &Viewpoint::node);
    }

    void shiftMeshes() {
        std::vector<bool> fixed(scene_.meshes.size());
        for (std::size_t i = 0; i < scene_.nodes.size(); ++i) {
            if (const Node& node = scene_.nodes[i]; node.mesh != kNone && (pinned_[i] || node.skin != kNone)) {
                fixed[node.mesh] = true;
            }
        }
        for (std::size_t i = 0; i < scene_.meshes.size(); ++i) {
            Box box;
            for (const Primitive& primitive : scene_.meshes[i].primitives) {
                box.include(PoseBounds(primitive).at({}));
            }
            if (fixed[i] || !isFar(box)) {
                continue;
            }
            meshShifts_[i] = box.centre();
            for (Primitive& primitive : scene_.meshes[i].primitives) {
                for (Vertex& vertex : primitive.vertices) {
                    vertex.position = toApi(toGlm(vertex.position) - box.centre());
                }
            }
        }
    }

    glm::dvec3 shiftFor(std::size_t index, const glm::dmat4& transform) const {
        const Node& node = scene_.nodes[index];
        if (pinned_[index] || node.skin != kNone) {
            return glm::dvec3(0);
        }
        if (node.mesh != kNone && node.instances.empty()) {
            return meshShifts_[node.mesh];
        }
        const glm::dvec3 centre = glm::inverse(transform) * glm::dvec4(centre_, 1);
        const bool isNear = glm::distance(glm::dvec3(transform[3]), centre_) < glm::length(centre_) / 4;
        return isNear || !isFinite(centre) ? glm::dvec3(0) : centre;
    }

    void moveNode(std::size_t index, const glm::dvec3& translation) {
        Node& node = scene_.nodes[index];
        const bool hasMatrix = node.matrix != Mat4{};
        glm::dmat4 matrix = toGlm(node.matrix);
        glm::dmat4 own = glm::mat4_cast(glm::normalize(glm::dquat(toGlm(node.rotation))));
        for (int axis = 0; axis < 3; ++axis) {
            own[axis] *= static_cast<double>(toGlm(node.scale)[axis]);
        }
        own[3] = glm::dvec4(toGlm(node.translation), 1);
        (hasMatrix ? matrix : own)[3] = glm::dvec4(translation, 1);

        const Space parent = node.parent == kNone ? Space{glm::dmat4(1), centre_} : spaces_[node.parent];
        const glm::dmat4 transform = parent.transform * matrix * own;
        const glm::dvec3 shift = shiftFor(index, transform);
        const glm::dvec3 added = glm::dmat3(matrix * own) * shift - parent.shift;
        const glm::vec3 moved = translation + added;
        if (hasMatrix) {
            std::ranges::copy(std::array{moved.x, moved.y, moved.z}, &node.matrix.elements[12]);
        } else {
            node.translation = toApi(moved);
        }
        spaces_.push_back({transform, shift, hasMatrix ? glm::dvec3(0) : added});

        if (node.mesh != kNone && node.skin == kNone) {
            for (Mat4& instance : node.instances) {
                subtractFromTranslation(instance, shift - glm::dmat3(toGlm(instance)) * meshShifts_[node.mesh]);
            }
        }
    }

    void moveKeys(AnimationChannel& channel) const {
        const bool cubic = channel.interpolation == Interpolation::CubicSpline;
        const glm::dvec3& added = spaces_[channel.node].addedToTranslation;
        for (std::size_t i = 0; i < channel.values.size(); ++i) {
            // A spline's tangents are differences.
            if (!cubic || i / 3 % 3 == 1) {
                channel.values[i] = static_cast<float>(channel.values[i] + added[static_cast<int>(i % 3)]);
            }
        }
    }

    SceneData& scene_;
    glm::dvec3 centre_;
    std::vector<bool> pinned_;
    std::vector<glm::dvec3> meshShifts_;
    std::vector<Space> spaces_;
};

} // namespace

std::optional<glm::vec3> farCentre(const SceneData& scene) {
    // A few vertices show that most models are nowhere near far enough.
    constexpr std::size_t kSamples = 8;
    bool mayBeFar = false;
    forEachDrawn(scene, {}, [&](const DrawnPrimitive& drawn) {
        const std::vector<std::uint32_t>& indices = drawn.primitive.indices;
        const glm::mat4 transform = drawn.transform * toGlm(drawn.instances.front());
        Box box;
        for (std::size_t i = 0; i < indices.size(); i += indices.size() / kSamples + 1) {
            box.include(transformPoint(transform, deformedPosition(drawn.primitive, indices[i], drawn.deformation)));
        }
        mayBeFar = isFar(box) || glm::length(glm::max(-box.min, box.max)) > kFarMetres;
        return !mayBeFar;
    });
    const Subject subject = mayBeFar ? findSubject(scene) : Subject{};
    Box box;
    for (const Vec3& point : subject.points) {
        box.include(toGlm(point));
    }
    return isFar(box) ? std::optional(box.centre()) : std::nullopt;
}

void moveOrigin(SceneData& scene, const glm::dvec3& centre, std::span<const glm::dvec3> translations) {
    OriginMover(scene, centre).run(translations);
}

} // namespace sconce
