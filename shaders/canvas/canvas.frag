#version 460
#include "common/bindless.glsl"
#include "canvas/output.glsl"

layout(location = 0) in vec2 inUv;
layout(location = 1) in vec4 inColor;
layout(location = 2) flat in uint inTexture;

layout(location = 0) out vec4 outColor;

void main() {
    outColor = inColor;
    if (inTexture != kNoTexture) {
        vec4 texel = texture(VARYING_TEXTURE(inTexture), inUv);
        if ((inTexture & kDisplayTexels) == 0) {
            texel.rgb = linearToSrgb(min(decodeTexel(inTexture, texel).rgb, 1)) * texel.a;
        }
        outColor *= texel;
    }
    outColor = canvasOutput(outColor);
}
