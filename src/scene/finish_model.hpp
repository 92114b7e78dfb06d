#pragma once

#include "base/math.hpp"
#include "base/warnings.hpp"

#include <sconce/load.hpp>

#include <functional>

namespace sconce {

/// For each node, the translation of its matrix, or of the node when that is the identity, before it was rounded.
using PreciseTranslations = std::function<std::vector<glm::dvec3>()>;

/// The last step of reading a model, whose scene must be valid. It moves one that is too far out for floats to the
/// origin, and warns of one that can never be seen.
void finishModel(LoadedScene& loaded, Warnings& warnings, const PreciseTranslations& precise = {});

} // namespace sconce
