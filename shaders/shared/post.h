#ifndef SHARED_POST_H
#define SHARED_POST_H

#include "shared/language.h"

SHARED_BEGIN

// Variant flags: the blur goes to a larger target; the shafts are being smoothed, not found.
SHARED_CONSTANT uint kEnlarging = 1U << 0U;
SHARED_CONSTANT uint kSmoothing = 1U << 0U;

struct BrightConstants {
    uint source;
    // The scene's texels along one of the target's.
    int side;
    float exposure;
    float threshold;
    ivec2 sourceSize;
};
SHARED_SIZE(BrightConstants, 24)

// For a pass that reads one picture, and perhaps what an earlier pass found in it.
struct FilterConstants {
    // Of the target.
    vec2 size;
    uint source;
    uint found;
};
SHARED_SIZE(FilterConstants, 16)

struct ShaftConstants {
    vec2 size;
    // From 0 to 1 across the picture.
    vec2 sun;
    vec3 color;
    uint source;
};
SHARED_SIZE(ShaftConstants, 32)

// SMAA follows an edge up to this many pixels each way, less one.
SHARED_CONSTANT int kSmaaReach = 32;
// And a diagonal this many.
SHARED_CONSTANT int kSmaaDiagonalReach = 12;
// Four edges that one filtered read has weighed by 21, 7, 3 and 1 sum to less than this.
SHARED_CONSTANT int kSmaaSums = 33;

struct SmaaConstants {
    vec2 size;
    uint edges;
    uint areaTable;
    uint searchTable;
};
SHARED_SIZE(SmaaConstants, 20)

SHARED_END

#endif
