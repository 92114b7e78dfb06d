#pragma once

#include "quake/light/bake/surface_light.hpp"
#include "quake/light/lightmap_canvas.hpp"

// The steps of a bake that each work on one surface alone.
namespace sconce::quake {

/// Lamps and suns.
void addDirectLight(const BakeInputs& in, SurfaceLight& light);

/// A compiled map's values for the surface's chart, by style. `middle` is the light at the middle of its model, if any.
std::vector<StyledTexels> toTexels(const BakeInputs& in, std::uint32_t surface, const SurfaceLight& light,
                                   const SurfaceLight* middle);

} // namespace sconce::quake
