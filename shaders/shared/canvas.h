#ifndef SHARED_CANVAS_H
#define SHARED_CANVAS_H
#include "shared/language.h"
SHARED_BEGIN

// For drawing 2D, and for composing the picture into the window.
struct CanvasConstants {
    // From pixels to clip space.
    mat4 transform;
};
SHARED_SIZE(CanvasConstants, 64)

struct GradientStop {
    float position;
    uint color;
};
SHARED_SIZE(GradientStop, 8)

// For painting a path through its cell of the coverage mask.
struct PaintConstants {
    vec2 from;
    vec2 to;
    // From a pixel of the target to its texel in the mask.
    ivec2 toMask;
    uint mask;
    uint isRadial;

    uint stopCount;
};
SHARED_SIZE(PaintConstants, 36)

SHARED_END
#endif
