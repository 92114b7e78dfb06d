#version 460

// The light above the threshold, at half size.

#include "common/bindless.glsl"
#include "common/color.glsl"
#include "shared/post.h"

layout(location = 0) out vec4 outColor;

layout(push_constant) uniform DrawBlock { BrightConstants draw; };

vec3 excess(vec3 light) {
    // One glint of the sun would otherwise flash over the whole picture.
    const float kMostExcess = 64;
    light *= draw.exposure;
    float peak = largest(light);
    return light * (clamp(peak - draw.threshold, 0, kMostExcess) / max(peak, 1e-6));
}

void main() {
    int samples = sampleCount();
    vec3 sum = vec3(0);
    for (int i = 0; i < draw.side * draw.side; ++i) {
        ivec2 at = min(ivec2(gl_FragCoord.xy) * draw.side + ivec2(i % draw.side, i / draw.side), draw.sourceSize - 1);
        for (int s = 0; s < samples; ++s) {
            sum += excess((has(kMultisampled) ? texelFetch(multisampledTextures[draw.source], at, s) : texelFetch(textures[draw.source], at, 0)).rgb);
        }
    }
    outColor = vec4(sum / (draw.side * draw.side * samples), 1);
}
