#pragma once

#include <sconce/export.h>

#include <array>
#include <limits>

// Plain values with the memory layout of their GLM and GLSL namesakes.
// Space is glTF's: right-handed, +Y up, metres.
namespace sconce {

struct Vec2 {
    float x = 0;
    float y = 0;

    bool operator==(const Vec2&) const = default;
};

struct Vec3 {
    float x = 0;
    float y = 0;
    float z = 0;

    bool operator==(const Vec3&) const = default;
};

struct Vec4 {
    float x = 0;
    float y = 0;
    float z = 0;
    float w = 0;

    bool operator==(const Vec4&) const = default;
};

struct Rect {
    float x = 0;
    float y = 0;
    float width = 0;
    float height = 0;

    bool operator==(const Rect&) const = default;
};

/// A rotation as a unit quaternion.
struct Quat {
    float x = 0;
    float y = 0;
    float z = 0;
    float w = 1;

    bool operator==(const Quat&) const = default;
};

/// Column-major: elements 12, 13 and 14 are the translation. The default is the identity.
struct Mat4 {
    std::array<float, 16> elements{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

    bool operator==(const Mat4&) const = default;
};

/// An axis-aligned box. The default is empty.
struct Bounds {
    static constexpr float kInfinity = std::numeric_limits<float>::infinity();

    Vec3 min{kInfinity, kInfinity, kInfinity};
    Vec3 max{-kInfinity, -kInfinity, -kInfinity};

    bool empty() const { return min.x > max.x; }
};

SCONCE_API Vec3 transformPoint(const Mat4& matrix, const Vec3& point);

/// Ignores the translation and does not normalise.
SCONCE_API Vec3 transformDirection(const Mat4& matrix, const Vec3& direction);

/// The smallest axis-aligned box around the transformed box.
SCONCE_API Bounds transformBounds(const Mat4& matrix, const Bounds& bounds);

SCONCE_API Mat4 inverse(const Mat4& matrix);

} // namespace sconce
