#ifndef SHARED_DEFERRED_H
#define SHARED_DEFERRED_H

#include "shared/language.h"

SHARED_BEGIN

// In place of a depth; and of roughness, for a world's surface.
SHARED_CONSTANT float kEmptySample = 0.0F;
SHARED_CONSTANT float kWorldSample = -1.0F;

// The slots of the G-buffer's targets.
struct GBufferConstants {
    // Base colour and metallic.
    uint color;
    // The shading normal and the mesh's own, each folded to two numbers.
    uint normal;
    // Metres of depth at the pixel's centre. In a frame with ambient lights, also InstanceData::firstAmbient + 1.
    uint position;
    // f0 and occlusion.
    uint specular;
    // Emission or a world's baked light, and roughness, which needs more than eight bits.
    uint emissive;
};
SHARED_SIZE(GBufferConstants, 20)

SHARED_END

#endif
