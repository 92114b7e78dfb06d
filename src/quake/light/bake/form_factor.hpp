#pragma once

#include "base/math.hpp"

#include <span>

namespace sconce::quake {

/// The solid angle that a convex polygon fills above a point's horizon, weighted by the cosine to the normal. It is pi
/// for one that fills all of it, and right to about 1%.
float projectedSolidAngle(std::span<const glm::vec3> corners, const glm::vec3& point, const glm::vec3& normal);

} // namespace sconce::quake
