#ifndef SHARED_IRRADIANCE_H
#define SHARED_IRRADIANCE_H

#include "shared/language.h"

SHARED_BEGIN

// Texels along a face, of the result and of the grid that the source is summed over.
SHARED_CONSTANT int kConvolvedSize = 8;

struct ConvolveConstants {
    uint cube;
    int face;
};
SHARED_SIZE(ConvolveConstants, 8)

SHARED_END

#endif
