#pragma once

#include "quake/light/bake/surface_light.hpp"

namespace sconce::quake {

/// Each surface pools bounced light from its own luxels only, which would leave a step where two meet. This gives
/// luxels that are in one place the mean of theirs.
void hideSeams(std::span<SurfaceLight> lights);

} // namespace sconce::quake
