#version 460

#include "common/bindless.glsl"
#include "shared/world.h"

layout(location = 0) in vec2 inUv;
layout(location = 1) flat in uint inTexture;

void main() {
    if (has(kCutout) && texture(VARYING_TEXTURE(inTexture), inUv).a < 0.5) {
        discard;
    }
}
