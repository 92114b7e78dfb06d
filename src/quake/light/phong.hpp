#pragma once

#include "quake/geometry/surfaces.hpp"
#include "quake/light/keys/receivers.hpp"

namespace sconce::quake {

/// Whether the keys of two surfaces that touch have them shaded as one curve.
bool smoothsWith(const Surface& surface, const Surface& other, const std::vector<Receiver>& receivers);

/// Bends the normals of smoothed surfaces towards their neighbours'.
void smoothNormals(std::vector<Surface>& surfaces, const std::vector<Receiver>& receivers);

} // namespace sconce::quake
