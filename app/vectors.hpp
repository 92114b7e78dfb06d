#pragma once

#include <sconce/math.hpp>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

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

} // namespace sconce::app
