#version 460

// A path's gradient, times its coverage. Each of the mask's channels is the mean of four samples.

#include "common/bindless.glsl"
#include "canvas/output.glsl"
#include "shared/canvas.h"

layout(location = 0) out vec4 outColor;

layout(set = 1, binding = 1) readonly buffer StopBlock { GradientStop stops[]; };
layout(push_constant) uniform DrawBlock { PaintConstants paint; };

void main() {
    vec2 axis = paint.to - paint.from;
    vec2 way = gl_FragCoord.xy - paint.from;
    float position = (paint.isRadial != 0 ? length(way) * length(axis) : dot(way, axis)) / max(dot(axis, axis), 1e-12);

    vec4 color = unpackUnorm4x8(stops[0].color);
    for (uint i = 1; i < paint.stopCount; ++i) {
        float share = (position - stops[i - 1].position) / max(stops[i].position - stops[i - 1].position, 1e-9);
        color = mix(color, unpackUnorm4x8(stops[i].color), clamp(share, 0, 1));
    }
    outColor = canvasOutput(color * dot(texelFetch(textures[paint.mask], ivec2(gl_FragCoord.xy) + paint.toMask, 0), vec4(0.25)));
}
