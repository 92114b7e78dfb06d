#pragma once

#include "base/math.hpp"

#include <vector>

namespace sconce::quake {

/// Nearer than this, in map units, a point is on a plane.
inline constexpr double kOnPlane = 0.01;
/// No map reaches this far from the origin.
inline constexpr double kWorldLimit = 1 << 20;

struct Plane {
    glm::dvec3 normal{0};
    double offset = 0;

    double distanceTo(const glm::dvec3& point) const { return glm::dot(normal, point) - offset; }
    Plane flipped() const { return {-normal, -offset}; }
};

/// Convex, and anticlockwise from the front. Empty when nothing is left of it.
using Polygon = std::vector<glm::dvec3>;

enum class Side : std::uint8_t { On, Front, Back, Across };

Side sideOf(const Polygon& polygon, const Plane& plane, double tolerance = kOnPlane);

/// The part behind the plane. A polygon that lies on the plane is kept whole.
Polygon clipBehind(Polygon polygon, const Plane& plane, double tolerance = kOnPlane);

/// A square that covers all of the plane that a map can reach.
Polygon coverPlane(const Plane& plane);

double areaOf(const Polygon& polygon);
/// Twice the area over the perimeter: about the width of a long, thin polygon.
double breadthOf(const Polygon& polygon);
/// The mean of its corners, and its centre of mass.
glm::dvec3 centreOf(const Polygon& polygon);
glm::dvec3 centroidOf(const Polygon& polygon);
/// Leaves out corners that lie in the middle of an edge.
Polygon withoutStraightCorners(const Polygon& polygon);
Box boundsOf(const Polygon& polygon);

} // namespace sconce::quake
