#pragma once

#include "scene/drawn.hpp"

#include <sconce/camera.hpp>

namespace sconce {

/// A camera, for looking at things in its own space: the eye is at the origin, and looks along -Z.
class Lens {
public:
    Lens(const Camera& camera, float aspect)
        : toCamera_(glm::transpose(viewAxes(toGlm(camera.eye) - toGlm(camera.target), toGlm(camera.up)))),
          flat_(camera.orthographicHeight > 0),
          halfSize_(glm::vec2(aspect, 1) *
                    (flat_ ? camera.orthographicHeight / 2 : std::tan(glm::radians(camera.fieldOfView) / 2))),
          near_(camera.nearDistance), far_(camera.farDistance > near_ ? camera.farDistance : Bounds::kInfinity) {
        toCamera_[3] = {-transformPoint(toCamera_, toGlm(camera.eye)), 1};
    }

    const glm::mat4& toCamera() const { return toCamera_; }

    /// From -1 to 1 across the picture, for a point in front of the eye.
    glm::vec2 project(const glm::vec3& point) const { return glm::vec2(point) / (halfSize_ * (flat_ ? 1 : -point.z)); }
    /// What lies there in the picture, at that depth.
    glm::vec3 unproject(glm::vec2 position, float depth) const {
        return {position * halfSize_ * (flat_ ? 1 : depth), -depth};
    }

    /// These two may say no of an element that only passes by a corner of the view.
    bool isBeside(const Element& element) const {
        unsigned sides = ~0U;
        for (const glm::vec3& p : element.corners) {
            const glm::vec2 edge = halfSize_ * (flat_ ? 1 : -p.z);
            sides &= (p.x > edge.x ? 1U : 0) | (p.x < -edge.x ? 2U : 0) | (p.y > edge.y ? 4U : 0) |
                     (p.y < -edge.y ? 8U : 0) | (-p.z < std::min(near_, 0.0F) ? 16U : 0);
        }
        return sides != 0;
    }
    bool isClipped(const Element& element) const {
        const auto& [a, b, c] = element.corners;
        return -std::min({a.z, b.z, c.z}) < near_ || -std::max({a.z, b.z, c.z}) > far_;
    }
    bool isInRange(float depth) const { return depth > near_ && depth < far_; }

    /// Above 0 for a triangle's front, and 0 for its edge.
    double facing(const Element& element) const {
        return glm::dot(element.across(), flat_ ? glm::dvec3(0, 0, 1) : -glm::dvec3(element.corners[0]));
    }

private:
    glm::mat4 toCamera_;
    bool flat_;
    glm::vec2 halfSize_;
    float near_;
    float far_;
};

inline const Material& materialOf(const SceneData& scene, const Primitive& primitive) {
    static const Material plain;
    return primitive.material == kNone ? plain : scene.materials[primitive.material];
}

} // namespace sconce
