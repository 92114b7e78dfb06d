#ifndef SHARED_OCCLUSION_H
#define SHARED_OCCLUSION_H
#include "shared/language.h"
SHARED_BEGIN

// Pixels in a square of this side each try other directions, and the blur then pools them.
SHARED_CONSTANT int kPatternSide = 4;

// Everything here is in the camera's space.
struct OcclusionConstants {
    mat4 projection;
    // Pixels of the occlusion targets.
    vec2 size;
    // The farthest that one thing shades another.
    float reach;
    uint source;
};
SHARED_SIZE(OcclusionConstants, 80)

SHARED_END
#endif
