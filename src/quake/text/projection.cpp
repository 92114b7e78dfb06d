#include "quake/text/projection.hpp"

namespace sconce::quake {
namespace {

/// Compilers read a scale of 0 as 1.
Projection scaled(const glm::dvec3& u, const glm::dvec3& v, const glm::dvec2& offset, const glm::dvec2& scale) {
    return {{u / (scale.x != 0 ? scale.x : 1), offset.x}, {v / (scale.y != 0 ? scale.y : 1), offset.y}};
}

} // namespace

Projection standardProjection(const glm::dvec3& normal, const glm::dvec2& offset, double rotation,
                              const glm::dvec2& scale) {
    // At exactly 45 degrees a floor wins over a wall, and a wall that faces X over one that faces Y.
    constexpr double kTie = 1e-9;
    const int axis = largestAxis(glm::abs(normal) + glm::dvec3(kTie, 0, 2 * kTie));
    const glm::dvec3 right = axis == 0 ? glm::dvec3(0, 1, 0) : glm::dvec3(1, 0, 0);
    const glm::dvec3 up = axis == 2 ? glm::dvec3(0, 1, 0) : glm::dvec3(0, 0, 1);
    const double sine = std::sin(glm::radians(rotation));
    const double cosine = std::cos(glm::radians(rotation));
    return scaled(right * cosine + up * sine, right * sine - up * cosine, offset, scale);
}

Projection valveProjection(const glm::dvec3& normal, const glm::dvec4& u, const glm::dvec4& v,
                           const glm::dvec2& scale) {
    const glm::dvec3 across = glm::cross(glm::dvec3(u), glm::dvec3(v));
    if (std::abs(glm::dot(across, normal)) <= 0.01 * glm::length(across)) {
        return standardProjection(normal, {0, 0}, 0, {1, 1});
    }
    return scaled(u, v, {u.w, v.w}, scale);
}

Projection matrixProjection(const glm::dvec3& normal, const glm::dvec3& uRow, const glm::dvec3& vRow) {
    // The first axis is level; the second runs down the face.
    const glm::dvec3 level(-normal.y, normal.x, 0);
    const glm::dvec3 right = glm::length(level) > 1e-6 ? glm::normalize(level) : glm::dvec3(0, 1, 0);
    const glm::dvec3 down = glm::cross(right, normal);
    return {{right * uRow.x + down * uRow.y, uRow.z}, {right * vRow.x + down * vRow.y, vRow.z}, true};
}

} // namespace sconce::quake
