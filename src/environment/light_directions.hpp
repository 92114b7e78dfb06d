#pragma once

#include "environment/cube.hpp"

namespace sconce {

/// shader::kLightDirections directions that stand for a cube's light, denser where it is bright. Each has its share
/// of the light in w; their mean is about 1. Neighbours in the list are neighbours in the sky.
std::vector<glm::vec4> chooseLightDirections(const Cube& cube);

} // namespace sconce
