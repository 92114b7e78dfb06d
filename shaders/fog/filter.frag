#version 460

// Averages the fog's texels that are at this pixel's depth: first a whole pattern of them, then the nearest four.

#include "common/bindless.glsl"
#include "common/view.glsl"
#include "shared/fog.h"

layout(location = 0) out vec4 outFog;

layout(push_constant) uniform DrawBlock { FogFilterConstants draw; };

float fogDepthAt(vec2 uv) { return min(sceneDepthAt(uv), draw.farthest); }

void main() {
    int side = has(kPooling) ? 4 : 2;
    ivec2 size = textureSize(textures[draw.source], 0);
    vec2 uv = gl_FragCoord.xy / draw.size;
    vec2 place = has(kPooling) ? floor(gl_FragCoord.xy) - 2 : uv * size - 0.5;
    float depth = fogDepthAt(uv);

    vec4 sum = vec4(0);
    float total = 0;
    for (int i = 0; i < side * side; ++i) {
        ivec2 offset = ivec2(i % side, i / side);
        ivec2 at = clamp(ivec2(floor(place)) + offset, ivec2(0), size - 1);
        vec2 nearness = has(kPooling) ? vec2(1) : abs(1 - offset - fract(place)) + 1e-3;
        float gap = (fogDepthAt((at + 0.5) / size) - depth) / (0.1 * depth + 1e-9);
        float weight = nearness.x * nearness.y / (1 + min(gap * gap * gap * gap, 1e9));
        sum += weight * texelFetch(textures[draw.source], at, 0);
        total += weight;
    }
    outFog = sum / total;
}
