#version 460

// How much open sky lies between each pixel and the sun. A second pass fills in between the first one's steps.

#include "common/bindless.glsl"
#include "common/vectors.glsl"
#include "shared/post.h"

layout(location = 0) out vec4 outColor;

layout(push_constant) uniform DrawBlock { ShaftConstants draw; };

void main() {
    const int kSteps = 24;
    const int kSmoothingSteps = 8;
    vec2 uv = gl_FragCoord.xy / draw.size;
    vec2 stride = (draw.sun - uv) / kSteps;
    if (has(kSmoothing)) {
        outColor = vec4(0);
        for (int i = 0; i < kSmoothingSteps; ++i) {
            outColor += textureLod(TEXTURE(draw.source), uv + stride * ((i + 0.5) / kSmoothingSteps - 0.5), 0) / kSmoothingSteps;
        }
        return;
    }

    float sum = 0;
    for (int i = 0; i < kSteps; ++i) {
        vec2 at = uv + stride * (i + 0.5);
        vec2 fromSun = (at - draw.sun) * draw.size / draw.size.y;
        sum += textureLod(TEXTURE(draw.source), at, 0).r == 0 ? 1 / (1 + 24 * dot(fromSun, fromSun)) : 0;
    }
    vec2 fromSun = (uv - draw.sun) * draw.size / draw.size.y;
    outColor = vec4(draw.color * sum / kSteps * exp(-1.5 * length(fromSun)), 0);
}
