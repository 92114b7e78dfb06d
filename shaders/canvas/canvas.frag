#version 460
#include "common/bindless.glsl"
#include "common/color.glsl"

layout(location = 0) in vec2 inUv;
layout(location = 1) in vec4 inColor;
layout(location = 2) flat in uint inTexture;

layout(location = 0) out vec4 outColor;

void main() {
    outColor = inColor;
    if (inTexture != kNoTexture) {
        outColor *= texture(VARYING_TEXTURE(inTexture), inUv);
    }
    if (!has(kDisplayTarget)) {
        float alpha = outColor.a > 0 ? outColor.a : 1;
        outColor.rgb = srgbToLinear(outColor.rgb / alpha) * alpha;
    }
}
