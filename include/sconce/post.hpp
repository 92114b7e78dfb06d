#pragma once

#include <sconce/math.hpp>

// Parts of RenderSettings that change the whole picture. Each is off, and costs nothing, as it is by default.

namespace sconce {

struct Bloom {
    /// The share of the light above the threshold that is added again as a glow. 0.3 is a good start.
    float strength = 0;
    /// Linear light after exposure; 1 is white.
    float threshold = 1;
};

/// Applied after tone mapping.
struct Grading {
    float saturation = 1; ///< 0 is grey.
    float contrast = 1;   ///< About middle grey.
    Vec3 tint{1, 1, 1};   ///< Multiplies linear light.
    float vignette = 0;   ///< How much darker the corners are, from 0 to 1.
    /// Hides the bands that eight bits leave in a slow gradient.
    bool dither = false;

    bool operator==(const Grading&) const = default;
};

/// Fog that the frame's lights shine through, with their shadows. Blended things are drawn over it.
struct VolumetricFog {
    /// The share of light that a metre scatters, at `baseHeight` and below.
    float density = 0;
    Vec3 color{1, 1, 1};
    /// Linear light that reaches it from all around.
    Vec3 ambient{0.2F, 0.2F, 0.2F};
    float baseHeight = 0;
    /// It thins by a factor of e over this many metres of height. With 0 it is even.
    float thinningHeight = 0;
    /// From -0.9 to 0.9. Above 0 it is brightest when looking towards a light.
    float anisotropy = 0.4F;
    /// How uneven it is, from 0 to 1, in clouds of this size in metres, which have drifted this far.
    float noise = 0;
    float noiseSize = 3;
    Vec3 drift;
};

} // namespace sconce
