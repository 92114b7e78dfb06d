#pragma once

#include <sconce/math.hpp>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <cmath>

namespace sconce::app {

inline glm::vec3 asGlm(const Vec3& v) {
    return {v.x, v.y, v.z};
}
inline Vec3 asVec3(const glm::vec3& v) {
    return {v.x, v.y, v.z};
}

inline glm::vec3 unitOr(const glm::vec3& v, const glm::vec3& fallback) {
    return glm::length(v) > 0 ? glm::normalize(v) : fallback;
}

/// `v` turned anticlockwise about a unit axis.
inline glm::vec3 turned(const glm::vec3& v, const glm::vec3& axis, float radians) {
    const glm::vec3 along = axis * glm::dot(axis, v);
    return along + (v - along) * std::cos(radians) + glm::cross(axis, v) * std::sin(radians);
}

} // namespace sconce::app
