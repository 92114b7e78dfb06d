#pragma once

#include "scene/deform.hpp"

#include <array>
#include <functional>

// Walks over what a scene's models draw at one moment. A visitor returns false to stop.
namespace sconce {

/// One primitive on one visible node.
struct DrawnPrimitive {
    const Primitive& primitive;
    Deformation deformation;
    bool skinned;
    /// Each instance is within this.
    glm::mat4 transform;
    std::span<const Mat4> instances;

    /// Each vertex's deformedPosition.
    std::vector<glm::vec3> positions() const;
};

void forEachDrawn(const SceneData& scene, const Pose& pose, const std::function<bool(const DrawnPrimitive&)>& visit);

/// A triangle, anticlockwise from its front. A line or a point repeats its last corner.
struct Element {
    const Primitive& primitive;
    std::array<glm::vec3, 3> corners;

    bool isTriangle() const { return primitive.topology == Topology::Triangles; }
    /// Towards its front, and as long as twice its area.
    glm::dvec3 across() const {
        const glm::dvec3 start = corners[0];
        return glm::cross(glm::dvec3(corners[1]) - start, glm::dvec3(corners[2]) - start);
    }
    /// Whether it cannot be seen from anywhere, for want of a size or of a finite place.
    bool isCollapsed() const;
};

/// Each is placed by `transform`, after its own. Those of instances that are scaled to nothing are skipped. Returns
/// whether it came to the end without being stopped, and within `most` elements.
bool forEachElement(const SceneData& scene, const Pose& pose, const glm::mat4& transform, std::size_t most,
                    const std::function<bool(const Element&)>& visit);

/// Whether the transform leaves nothing of a primitive to see: it makes a line or a point of any triangle.
bool collapses(const glm::mat4& transform, Topology topology);

} // namespace sconce
