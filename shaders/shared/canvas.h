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

SHARED_END
#endif
