#include "base/fail.hpp"
#include "render/common/view.hpp"

namespace sconce::render {
namespace {

/// The point where three planes meet.
glm::dvec3 meetingOf(const glm::dvec4& a, const glm::dvec4& b, const glm::dvec4& c) {
    return -glm::dvec3(a.w, b.w, c.w) * glm::inverse(glm::dmat3(glm::dvec3(a), glm::dvec3(b), glm::dvec3(c)));
}

glm::dvec3 without(const glm::dvec3& vector, const glm::dvec3& unit) {
    return vector - unit * glm::dot(vector, unit);
}

/// A perspective's w grows along the line of sight. An orthographic view's rays are where x and y stay the same.
glm::dmat3 axesOf(const glm::dmat4& rows, bool orthographic) {
    glm::dvec3 backward = -glm::dvec3(rows[3]);
    if (orthographic) {
        backward = glm::normalize(glm::cross(glm::dvec3(rows[0]), glm::dvec3(rows[1])));
        backward *= glm::sign(glm::dot(backward, glm::dvec3(rows[2])));
    }
    const glm::dvec3 up = -glm::normalize(without(rows[1], backward));
    return {glm::normalize(without(without(rows[0], backward), up)), up, backward};
}

} // namespace

View viewFromMatrix(const glm::dmat4& toClip, float sceneRadius) {
    glm::dmat4 rows = glm::transpose(toClip);
    const bool orthographic = glm::dvec3(rows[3]) == glm::dvec3(0);
    // So that w is metres of depth, or 1.
    rows /= orthographic ? rows[3].w : glm::length(glm::dvec3(rows[3]));
    const glm::dmat3 axes = axesOf(rows, orthographic);
    glm::dvec3 eye = meetingOf(rows[0], rows[1], orthographic ? rows[2] - rows[3] : rows[3]);

    // An oblique near plane shows as a share of x and y in the row that makes depth.
    glm::dmat4 lens = rows;
    for (int row = 0; row < 4; ++row) {
        lens[row] = {glm::dvec3(rows[row]) * axes, glm::dot(rows[row], glm::dvec4(eye, 1))};
    }
    const double slopeX = lens[2].x / lens[0].x;
    const glm::dvec2 slope(slopeX, (lens[2].y - slopeX * lens[0].y) / lens[1].y);
    lens[2] -= slope.x * lens[0] + slope.y * lens[1];
    lens[3] = orthographic ? glm::dvec4(0, 0, 0, 1) : glm::dvec4(0, 0, -1, 0);
    if (orthographic) {
        // Back from the near plane's middle, until all of that plane is in front.
        const double lean = std::abs(slope.x) + std::abs(slope.y);
        eye += axes[2] * (lean / lens[2].z);
        lens[2].w += lean;
    }

    if (!isFinite(glm::vec3(eye)) || !isFinite(glm::vec3(lens[2])) || glm::determinant(rows) == 0) {
        failArgument("the camera's matrices must be finite, and have an inverse");
    }
    if (!orthographic && lens[2].w <= 0) {
        failArgument("the projection's near plane is beyond its far one, or behind the camera; is depthRange right?");
    }
    // The sky of an orthographic view is drawn through the default lens.
    const double skySlope = std::tan(glm::radians(Camera{}.fieldOfView) / 2);
    const glm::dmat3 clipToDirection =
        orthographic
            ? glm::dmat3(axes[0] * (skySlope * -lens[1].y / lens[0].x), axes[1] * -skySlope, -axes[2])
            : glm::inverse(glm::transpose(glm::dmat3(glm::dvec3(rows[0]), glm::dvec3(rows[1]), glm::dvec3(rows[3]))));
    return {.viewProjection = glm::transpose(rows),
            .clipToDirection = clipToDirection,
            .eye = eye,
            .axes = axes,
            .projection = glm::transpose(lens),
            .orthographic = orthographic,
            .sceneRadius = sceneRadius,
            .depthSlope = slope,
            .isGeneral = true,
            .mirrored = glm::determinant(axes) < 0};
}

} // namespace sconce::render
