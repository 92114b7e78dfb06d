#version 460

// After Lottes: follows an edge to its ends, and reads across it by as much as this pixel's place in the step says.

#include "common/bindless.glsl"
#include "post/brightness.glsl"
#include "shared/post.h"

layout(location = 0) out vec4 outColor;

layout(push_constant) uniform DrawBlock { FilterConstants draw; };

vec4 colorAt(vec2 offset) { return textureLod(TEXTURE(draw.source), (gl_FragCoord.xy + offset) / draw.size, 0); }
float brightnessAt(vec2 offset) { return brightness(colorAt(offset)); }

// How far the edge goes, and how the brightness along it changes there.
vec2 followEdge(vec2 onEdge, vec2 along, float level, float tolerance) {
    vec2 end = vec2(0);
    for (int i = 0; i < 10 && abs(end.y) < tolerance; ++i) {
        end.x += i < 4 ? 1 : i < 8 ? 2 : 6;
        end.y = brightnessAt(onEdge + along * end.x) - level;
    }
    return end;
}

void main() {
    outColor = colorAt(vec2(0));
    float here = brightness(outColor);
    // Left, above, right and below.
    vec4 sides = vec4(brightnessAt(vec2(-1, 0)), brightnessAt(vec2(0, -1)), brightnessAt(vec2(1, 0)), brightnessAt(vec2(0, 1)));
    float highest = max(here, max(largest(sides.xyz), sides.w));
    float range = highest - min(here, min(-largest(-sides.xyz), sides.w));
    if (range < max(0.04, 0.125 * highest)) {
        return;
    }

    // Top left, top right, bottom left and bottom right.
    vec4 corners = vec4(brightnessAt(vec2(-1)), brightnessAt(vec2(1, -1)), brightnessAt(vec2(-1, 1)), brightnessAt(vec2(1)));
    vec2 bend = 2 * abs(sides.xy + sides.zw - 2 * here) + abs(corners.xx + corners.yz - 2 * sides.yx) + abs(corners.zy + corners.ww - 2 * sides.wz);
    bool level = bend.y >= bend.x;
    vec2 steps = (level ? sides.yw : sides.xz) - here;
    bool backwards = abs(steps.x) >= abs(steps.y);
    float rise = backwards ? steps.x : steps.y;
    vec2 across = (level ? vec2(0, 1) : vec2(1, 0)) * (backwards ? -1 : 1);

    vec2 first = followEdge(across / 2, across.yx, here + rise / 2, abs(rise) / 4);
    vec2 second = followEdge(across / 2, -across.yx, here + rise / 2, abs(rise) / 4);
    vec2 nearer = first.x < second.x ? first : second;
    float shift = nearer.y * rise > 0 ? 0.5 - (nearer.x - 0.5) / (first.x + second.x - 1) : 0;

    // A lone pixel has no edge to follow.
    float lone = smoothstep(0, 1, abs(dot(2 * sides + corners, vec4(1.0 / 12)) - here) / range);
    outColor = colorAt(across * max(shift, 0.5 * lone * lone));
}
