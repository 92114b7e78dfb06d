#pragma once

#include "quake/light/keys/lights.hpp"

#include <sconce/world.hpp>

namespace sconce::quake {

/// The map's lamps and suns for the path tracer, in the scene's space. Local minimums and negative light are left out.
std::vector<WorldLamp> worldLamps(const Lights& lights);
Vec3 leastLight(const Lights& lights);

} // namespace sconce::quake
