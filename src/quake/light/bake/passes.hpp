#pragma once

#include "quake/light/bake/surface_light.hpp"

// The two passes of a bake, each for one surface.
namespace sconce::quake {

struct BakeInputs {
    const Level::Data& level;
    const Tracer& tracer;
    Lights lights;
};

/// Lamps and suns.
void addDirectLight(const BakeInputs& in, std::uint32_t surface, SurfaceLight& light);

/// Dirt and bounced light, from one set of rays over the hemisphere. `emission` is each surface's.
void addDirtAndBounce(const BakeInputs& in, std::uint32_t surface, std::span<const glm::vec3> emission,
                      SurfaceLight& light);

/// The light that a surface gives back to one that sees nothing else.
glm::vec3 emissionOf(const BakeInputs& in, std::uint32_t surface, const SurfaceLight& light);

} // namespace sconce::quake
