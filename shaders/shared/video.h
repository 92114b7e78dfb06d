#ifndef SHARED_VIDEO_H
#define SHARED_VIDEO_H

#include "shared/language.h"

SHARED_BEGIN

// The three planes follow each other without padding.
struct VideoConstants {
    // The rows that give red, green and blue from (Y, U, V, 1), each sample from 0 to 255.
    mat3x4 toRgb;
    ivec2 size;
    ivec2 chromaSize;
    // Pixels to a sample of U or V.
    vec2 chromaStep;
};
SHARED_SIZE(VideoConstants, 72)

SHARED_END

#endif
