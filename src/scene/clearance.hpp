#pragma once

#include "base/box_tree.hpp"

#include <sconce/scene.hpp>

namespace sconce {

/// Finds how far a surface can move along its normals before it passes through a layer that lies over or under it, as a
/// label does on a bottle. Surfaces that cross it steeply, or that meet it face to face, are not layers.
class Clearance {
public:
    /// Starts with the surface's own layers, and looks no farther than `reach`. Once it has used up `steps`, of about
    /// one triangle each, the distance is 0.
    Clearance(const Primitive& surface, float reach, std::int64_t steps);

    /// `toSurface` takes the other into the surface's space.
    void compareWith(const Primitive& other, const glm::mat4& toSurface);

    float distance() const { return stepsLeft_ < 0 ? 0 : distance_; }

private:
    struct Probe {
        glm::vec3 point;
        glm::vec3 normal;
        std::size_t firstIndex;
    };

    void compare(const Primitive& other, const glm::mat4& toSurface, bool isSurface);

    std::vector<Probe> probes_;
    BoxTree tree_;
    float distance_;
    /// Surfaces this close touch.
    float contact_;
    std::int64_t stepsLeft_;
};

} // namespace sconce
