#ifndef SHARED_ENVIRONMENT_H
#define SHARED_ENVIRONMENT_H
#include "shared/language.h"
SHARED_BEGIN

SHARED_CONSTANT uint kSpecularLevels = 6U;
SHARED_CONSTANT uint kResponseTableSize = 32U;
SHARED_CONSTANT uint kLightDirections = 96U;

// Spaces the levels so that each has about as many texels as its blur can use.
SHARED_FUNCTION float levelForRoughness(float roughness) {
    return float(kSpecularLevels - 1U) * sqrt(roughness * sqrt(roughness));
}

SHARED_FUNCTION float roughnessOfLevel(uint level) {
    return pow(float(level) / float(kSpecularLevels - 1U), 4.0F / 3.0F);
}

SHARED_END
#endif
