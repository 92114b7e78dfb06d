#ifndef SHARED_PARTICLES_H
#define SHARED_PARTICLES_H

#include "shared/language.h"

SHARED_BEGIN

// Variant flags. The first four say how a particle fades, which depends on its blend mode.
SHARED_CONSTANT uint kFadesByAlpha = 1U << 0U;
SHARED_CONSTANT uint kFadesByColor = 1U << 1U;
SHARED_CONSTANT uint kScreens = 1U << 2U;
SHARED_CONSTANT uint kAddsLight = 1U << 3U;
SHARED_CONSTANT uint kSoft = 1U << 4U;
SHARED_CONSTANT uint kDistorting = 1U << 5U;

// The bytes of a Particle.
struct ParticleData {
    vec3 position;
    float radius;
    vec4 color;
    vec3 stretch;
    float rotation;
    vec4 uv;
};
SHARED_SIZE(ParticleData, 64)

struct ParticleConstants {
    uint image;
    float softness;
    float distortion;
};
SHARED_SIZE(ParticleConstants, 12)

SHARED_END

#endif
