#pragma once

#include "base/math.hpp"

namespace sconce {

/// The built-in light, in a unit direction. It has no colour of its own.
float studioRadiance(const glm::vec3& direction);

} // namespace sconce
