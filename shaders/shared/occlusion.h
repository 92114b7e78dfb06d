#ifndef SHARED_OCCLUSION_H
#define SHARED_OCCLUSION_H
#include "shared/language.h"
SHARED_BEGIN

// Pixels in a square of this side each try other directions, and the blur then pools them.
SHARED_CONSTANT int kPatternSide = 4;

// A variant flag: the projection may be off-axis or sheared, and its near plane oblique.
SHARED_CONSTANT uint kGeneralLens = 1U << 0U;

// Everything here is in the camera's space.
struct OcclusionConstants {
    mat4 projection;
    // Pixels of the occlusion targets.
    vec2 size;
    // The farthest that one thing shades another.
    float reach;
    uint source;
    vec2 depthSlope;
};
SHARED_SIZE(OcclusionConstants, 88)

SHARED_END
#endif
