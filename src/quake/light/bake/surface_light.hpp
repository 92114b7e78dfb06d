#pragma once

#include "quake/light/bake/luxels.hpp"
#include "quake/light/keys/lights.hpp"

#include <map>

namespace sconce::quake {

/// A value for each of a surface's luxels.
using LuxelValues = std::vector<glm::vec3>;

/// The light on one surface, as a bake gathers it.
struct SurfaceLight {
    std::vector<Luxel> luxels;
    std::map<LayerKey, LuxelValues> layers;
    /// What dirt leaves of the light, from 0 to 1. Empty until it has been measured.
    std::vector<float> cleanness;

    LuxelValues& layer(LayerKey key);

    /// The mean of the steady light that falls on the surface, which is what it bounces.
    glm::vec3 meanSteadyLight() const;

    /// The chart's texels for one style. Texels without a luxel are filled from their neighbours.
    Image toTexels(std::uint8_t style, const Chart& chart, const Receiver& receiver, const Lights& lights) const;
};

/// Luxels of the four phases each sample a quarter of some set of directions. This gives every luxel the mean of
/// the four, from its neighbours.
std::vector<glm::vec4> poolPhases(std::span<const Luxel> luxels, const Chart& chart, std::span<const glm::vec4> values);

} // namespace sconce::quake
