#pragma once

#include <sconce/math.hpp>

#include <glm/common.hpp>
#include <glm/ext/quaternion_float.hpp>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

// The public API has plain values and the library computes with GLM.
namespace sconce {

inline constexpr float kPi = std::numbers::pi_v<float>;

inline glm::vec2 toGlm(const Vec2& v) {
    return {v.x, v.y};
}
inline glm::vec3 toGlm(const Vec3& v) {
    return {v.x, v.y, v.z};
}
inline glm::vec4 toGlm(const Vec4& v) {
    return {v.x, v.y, v.z, v.w};
}
inline glm::quat toGlm(const Quat& q) {
    return {q.w, q.x, q.y, q.z};
}
inline glm::mat4 toGlm(const Mat4& m) {
    return std::bit_cast<glm::mat4>(m);
}

inline Vec2 toApi(const glm::vec2& v) {
    return {v.x, v.y};
}
inline Vec3 toApi(const glm::vec3& v) {
    return {v.x, v.y, v.z};
}
inline Vec4 toApi(const glm::vec4& v) {
    return {v.x, v.y, v.z, v.w};
}
inline Quat toApi(const glm::quat& q) {
    return {q.x, q.y, q.z, q.w};
}
inline Mat4 toApi(const glm::mat4& m) {
    return std::bit_cast<Mat4>(m);
}

inline glm::vec3 transformPoint(const glm::mat4& matrix, const glm::vec3& point) {
    return matrix * glm::vec4(point, 1);
}

/// `fallback` when the vector has no direction. Vectors too short or too long to square keep theirs.
inline glm::vec3 normalizeOr(const glm::vec3& v, const glm::vec3& fallback) {
    const glm::dvec3 precise = v;
    const double length = glm::length(precise);
    return length > 0 && std::isfinite(length) ? glm::vec3(precise / length) : fallback;
}

/// Some unit vector at right angles to a unit vector.
inline glm::vec3 anyPerpendicular(const glm::vec3& unit) {
    return glm::normalize(glm::cross(unit, std::abs(unit.z) < 0.9F ? glm::vec3(0, 0, 1) : glm::vec3(0, 1, 0)));
}

/// 0, 1 or 2: the component of greatest magnitude, or the first of several.
template <class T>
int largestAxis(const glm::vec<3, T>& v) {
    const glm::vec<3, T> size = glm::abs(v);
    if (size.x >= size.y && size.x >= size.z) {
        return 0;
    }
    return size.y >= size.z ? 1 : 2;
}

inline bool isFinite(const glm::vec3& v) {
    return std::isfinite(v.x) && std::isfinite(v.y) && std::isfinite(v.z);
}

/// The most that it lengthens an axis.
inline float largestScale(const glm::mat3& m) {
    return std::sqrt(std::max({glm::dot(m[0], m[0]), glm::dot(m[1], m[1]), glm::dot(m[2], m[2])}));
}

inline bool mirrors(const glm::mat4& transform) {
    return glm::determinant(glm::dmat3(transform)) < 0;
}

/// An axis-aligned box. The default is empty.
struct Box {
    glm::vec3 min{Bounds::kInfinity};
    glm::vec3 max{-Bounds::kInfinity};

    bool empty() const { return min.x > max.x; }
    glm::vec3 centre() const { return (min + max) * 0.5F; }
    glm::vec3 halfSize() const { return (max - min) * 0.5F; }
    /// One of eight.
    glm::vec3 corner(unsigned i) const {
        return {i & 1U ? max.x : min.x, i & 2U ? max.y : min.y, i & 4U ? max.z : min.z};
    }

    void include(const glm::vec3& point) {
        min = glm::min(min, point);
        max = glm::max(max, point);
    }
    void include(const Box& other) {
        min = glm::min(min, other.min);
        max = glm::max(max, other.max);
    }

    Box transformed(const glm::mat4& matrix) const;
};

inline Bounds toApi(const Box& box) {
    return {toApi(box.min), toApi(box.max)};
}

/// A camera's right, up and backward axes as columns. `up` may lie along the line of sight.
glm::mat3 viewAxes(const glm::vec3& backward, const glm::vec3& up);

} // namespace sconce
