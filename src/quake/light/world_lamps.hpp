#pragma once

#include "quake/light/keys/lights.hpp"
#include "quake/light/keys/settings.hpp"

#include <sconce/world.hpp>

namespace sconce::quake {

/// The map's lamps and suns for the path tracer, in the scene's space. Local minimums and negative light are left out.
std::vector<WorldLamp> worldLamps(const Lights& lights, const LightSettings& settings);
/// A minimum light, for the path tracer.
Vec3 leastLight(const glm::vec3& minimum, const LightSettings& settings);

} // namespace sconce::quake
