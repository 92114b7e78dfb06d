#version 460

// One step down or up a chain of halved pictures. Each tap lies between texels, so it averages four.

#include "common/bindless.glsl"
#include "shared/post.h"

layout(location = 0) out vec4 outColor;

layout(push_constant) uniform DrawBlock { FilterConstants draw; };

void main() {
    // How much of each level comes from the wider ones below it.
    const float kSpread = 0.65;
    vec2 uv = gl_FragCoord.xy / draw.size;
    vec2 reach = (has(kEnlarging) ? 0.6 : 1.0) / textureSize(textures[draw.source & kSlotMask], 0);
    vec3 sum = has(kEnlarging) ? vec3(0) : textureLod(TEXTURE(draw.source), uv, 0).rgb;
    for (int i = 0; i < 4; ++i) {
        sum += textureLod(TEXTURE(draw.source), uv + (vec2(i % 2, i / 2) * 2 - 1) * reach, 0).rgb;
    }
    outColor = vec4(sum / (has(kEnlarging) ? 4 : 5), kSpread);
}
