#ifndef SHARED_FOG_H
#define SHARED_FOG_H

#include "shared/language.h"

SHARED_BEGIN

// Variant flags: of the march, and of the filter's first use.
SHARED_CONSTANT uint kCloudy = 1U << 0U;
SHARED_CONSTANT uint kPooling = 1U << 0U;

struct FogConstants {
    vec3 color;
    float density;
    vec3 ambient;
    float anisotropy;
    vec3 drift;
    float noise;
    float noiseFrequency;
    float baseHeight;
    float thinningPerMetre;
    // Metres in front of the camera at which it ends.
    float farthest;
    vec2 size;
};
SHARED_SIZE(FogConstants, 72)

struct FogFilterConstants {
    vec2 size;
    uint source;
    float farthest;
};
SHARED_SIZE(FogFilterConstants, 16)

SHARED_END

#endif
