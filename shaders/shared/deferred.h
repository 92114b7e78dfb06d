#ifndef SHARED_DEFERRED_H
#define SHARED_DEFERRED_H

#include "shared/language.h"

SHARED_BEGIN

// What the position target's w says of a sample. From kAmbientSample up, the rest is InstanceData::firstAmbient.
SHARED_CONSTANT float kEmptySample = 0.0F;
SHARED_CONSTANT float kWorldSample = 1.0F;
SHARED_CONSTANT float kModelSample = 2.0F;
SHARED_CONSTANT float kAmbientSample = 3.0F;

// The slots of the G-buffer's targets.
struct GBufferConstants {
    // Base colour and metallic.
    uint color;
    // The shading normal and the mesh's own, each folded to two numbers.
    uint normal;
    // From the camera.
    uint position;
    // f0 and roughness.
    uint specular;
    // Emission or a world's baked light, and occlusion.
    uint emissive;
};
SHARED_SIZE(GBufferConstants, 20)

SHARED_END

#endif
