#version 460

// SMAA, after Jimenez and others. First: whether there is an edge at each pixel's left, and at its top.

#include "common/bindless.glsl"
#include "post/brightness.glsl"
#include "shared/post.h"

layout(location = 0) out vec4 outEdges;

layout(push_constant) uniform DrawBlock { FilterConstants draw; };

float brightnessAt(int x, int y) {
    return brightness(texelFetch(textures[draw.source & kSlotMask], clamp(ivec2(gl_FragCoord.xy) + ivec2(x, y), ivec2(0), ivec2(draw.size) - 1), 0));
}

void main() {
    const float kThreshold = 0.1;
    float here = brightnessAt(0, 0);
    vec2 before = vec2(brightnessAt(-1, 0), brightnessAt(0, -1));
    vec2 change = abs(before - here);
    outEdges = vec4(step(kThreshold, change), 0, 0);
    if (outEdges.xy != vec2(0)) {
        // Beside a much stronger edge, the eye sees none.
        vec2 strongest = max(change, max(abs(vec2(brightnessAt(1, 0), brightnessAt(0, 1)) - here), abs(vec2(brightnessAt(-2, 0), brightnessAt(0, -2)) - before)));
        outEdges.xy *= step(max(strongest.x, strongest.y), 2 * change);
    }
}
