#pragma once

#include "base/math.hpp"

#include <sconce/scene.hpp>

#include <optional>
#include <span>

namespace sconce {

/// The middle of a model that is so far from the origin, for its size, that floats would draw it coarsely.
std::optional<glm::vec3> farCentre(const SceneData& scene);

/// Moves the scene by -centre, and takes the large numbers out of its nodes, instances, keys and vertices, in double
/// precision. `translations` is empty, or as PreciseTranslations gives them.
void moveOrigin(SceneData& scene, const glm::dvec3& centre, std::span<const glm::dvec3> translations);

} // namespace sconce
