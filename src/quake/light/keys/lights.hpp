#pragma once

#include "quake/geometry/surfaces.hpp"
#include "quake/light/falloff.hpp"

namespace sconce::quake {

/// What an entity's keys say about the light on its own faces.
struct Receiver {
    glm::vec3 minimum{0};
    bool takesDirt = true;
    bool takesLight = true;
    bool bounces = true;
};

/// All of a map's light, read from its keys. Lights that start switched off are left out.
struct Lights {
    std::vector<Lamp> lamps;
    /// Suns with hard shadows.
    std::vector<Sun> suns;
    /// The many suns that make up sky domes and penumbras, in groups of four of like strength. A luxel takes one of
    /// each group, and its neighbours the others.
    std::vector<Sun> softSuns;
    /// One for each entity.
    std::vector<Receiver> receivers;

    /// From summed light to the lightmap's values.
    float range = 0.5F;
    float gamma = 1;

    float dirtDepth = 128;
    float dirtScale = 1;
    float dirtGain = 1;
    /// In degrees from the normal.
    float dirtAngle = 88;
    float bounceScale = 1;
    /// 0 bounces light off grey, and 1 off the textures' own colours.
    float bounceColor = 0;
};

Lights readLights(const MapFile& map, const std::vector<Surface>& surfaces);

/// The brightness of each of the game's light styles at each tenth of a second. Style 0 is steady.
std::vector<std::vector<float>> standardStyles();

} // namespace sconce::quake
