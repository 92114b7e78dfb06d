#include "quake/geometry/polygon.hpp"

namespace sconce::quake {

Side sideOf(const Polygon& polygon, const Plane& plane, double tolerance) {
    unsigned sides = 0;
    for (const glm::dvec3& point : polygon) {
        const double distance = plane.distanceTo(point);
        sides |= (distance > tolerance ? 1U : 0U) | (distance < -tolerance ? 2U : 0U);
    }
    return static_cast<Side>(sides);
}

Polygon clipBehind(Polygon polygon, const Plane& plane, double tolerance) {
    if (const Side side = sideOf(polygon, plane, tolerance); side != Side::Across) {
        return side == Side::Front ? Polygon{} : std::move(polygon);
    }
    Polygon kept;
    kept.reserve(polygon.size() + 1);
    glm::dvec3 from = polygon.back();
    double fromDistance = plane.distanceTo(from);
    for (const glm::dvec3& to : polygon) {
        const double toDistance = plane.distanceTo(to);
        if (std::min(fromDistance, toDistance) < -tolerance && std::max(fromDistance, toDistance) > tolerance) {
            kept.push_back(from + (to - from) * (fromDistance / (fromDistance - toDistance)));
        }
        if (toDistance <= tolerance) {
            kept.push_back(to);
        }
        from = to;
        fromDistance = toDistance;
    }
    return kept;
}

Polygon coverPlane(const Plane& plane) {
    const glm::dvec3 hint = largestAxis(plane.normal) == 2 ? glm::dvec3(0, 1, 0) : glm::dvec3(0, 0, 1);
    const glm::dvec3 right = glm::normalize(glm::cross(hint, plane.normal)) * (4 * kWorldLimit);
    const glm::dvec3 up = glm::cross(plane.normal, right);
    const glm::dvec3 middle = plane.normal * plane.offset;
    return {middle - right - up, middle + right - up, middle + right + up, middle - right + up};
}

double areaOf(const Polygon& polygon) {
    glm::dvec3 twice(0);
    for (std::size_t i = 2; i < polygon.size(); ++i) {
        twice += glm::cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    }
    return glm::length(twice) / 2;
}

double breadthOf(const Polygon& polygon) {
    double perimeter = 0;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        perimeter += glm::distance(polygon[i], polygon[(i + 1) % polygon.size()]);
    }
    return perimeter > 0 ? 2 * areaOf(polygon) / perimeter : 0;
}

glm::dvec3 centreOf(const Polygon& polygon) {
    glm::dvec3 sum(0);
    for (const glm::dvec3& point : polygon) {
        sum += point;
    }
    return sum / static_cast<double>(polygon.size());
}

glm::dvec3 centroidOf(const Polygon& polygon) {
    glm::dvec4 sum(0);
    for (std::size_t i = 2; i < polygon.size(); ++i) {
        const double weight = glm::length(glm::cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]));
        sum += glm::dvec4((polygon[0] + polygon[i - 1] + polygon[i]) / 3.0, 1) * weight;
    }
    return sum.w > 0 ? glm::dvec3(sum) / sum.w : centreOf(polygon);
}

Polygon withoutStraightCorners(const Polygon& polygon) {
    Polygon corners;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const glm::dvec3 in = polygon[i] - polygon[(i + polygon.size() - 1) % polygon.size()];
        const glm::dvec3 out = polygon[(i + 1) % polygon.size()] - polygon[i];
        if (glm::length(glm::cross(in, out)) > 0.01 * glm::length(in) * glm::length(out) || glm::dot(in, out) < 0) {
            corners.push_back(polygon[i]);
        }
    }
    return corners.size() < 3 ? polygon : corners;
}

Box boundsOf(const Polygon& polygon) {
    Box box;
    for (const glm::dvec3& point : polygon) {
        box.include(glm::vec3(point));
    }
    return box;
}

} // namespace sconce::quake
