#version 460
// From the scene's linear light to the picture. Each sample is tone mapped before the mean is taken, or one bright
// sample would fill its pixel and leave the edge jagged.
#include "common/bindless.glsl"
#include "common/color.glsl"
#include "shared/resolve.h"

#include "resolve/tone_map.glsl"

layout(location = 0) out vec4 outColor;

layout(push_constant) uniform DrawBlock { ResolveConstants draw; };

vec4 displayed(vec4 premultiplied) {
    vec3 color = premultiplied.rgb * draw.exposure;
    return vec4(has(kLinearOutput) ? color : toneMap(color / max(premultiplied.a, 1e-6)) * premultiplied.a, premultiplied.a);
}

vec4 resolveTexel(ivec2 at) {
    if (!has(kMultisampled)) {
        return displayed(texelFetch(textures[draw.source], at, 0));
    }
    vec4 sum = vec4(0);
    for (int i = 0; i < kMultisampleCount; ++i) {
        sum += displayed(texelFetch(multisampledTextures[draw.source], at, i));
    }
    return sum / kMultisampleCount;
}

void main() {
    int side = has(kSupersampled) ? draw.supersample : 1;
    vec4 mean = vec4(0);
    for (int i = 0; i < side * side; ++i) {
        mean += resolveTexel(ivec2(gl_FragCoord.xy) * side + ivec2(i % side, i / side)) / (side * side);
    }
    vec3 color = mean.rgb / max(mean.a, 1e-6);
    if (!has(kLinearOutput)) {
        color = has(kGamma22) ? pow(color, vec3(1 / 2.2)) : linearToSrgb(color);
    }
    outColor = draw.background.a > 0 ? vec4(mix(draw.background.rgb, color, mean.a), 1) : vec4(color * (has(kPremultipliedOutput) ? mean.a : 1), mean.a);
}
