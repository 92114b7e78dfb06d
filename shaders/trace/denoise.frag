#version 460

// One step of an edge-avoiding wavelet filter. Neighbours count as far as they share the pixel's normal, depth and
// albedo, and differ in brightness by no more than the noise explains.

#include "common/bindless.glsl"
#include "common/view.glsl"
#include "shared/trace.h"
#include "trace/denoise.glsl"

layout(location = 0) out vec4 outLight;

layout(push_constant) uniform DrawBlock { DenoiseConstants draw; };

vec4 read(uint slot, ivec2 offset) { return texelFetch(textures[slot], clamp(ivec2(gl_FragCoord.xy) + offset, ivec2(0), ivec2(view.targetSize) - 1), 0); }

vec4 filtered(vec4 light, vec4 albedo, vec4 normal) {
    // A pixel's own estimate of its error is as noisy as the pixel.
    float variance = 0;
    for (int i = 0; i < 9; ++i) {
        float error = read(draw.light, ivec2(i % 3, i / 3) - 1).a;
        variance += error * error / 9;
    }

    vec4 sum = vec4(light.rgb, light.a * light.a);
    float total = 1;
    for (int i = 0; i < 9; ++i) {
        ivec2 side = ivec2(i % 3, i / 3) - 1;
        if (side != ivec2(0)) {
            vec4 other = read(draw.light, side * draw.spacing);
            vec4 otherNormal = read(draw.normal, side * draw.spacing);
            vec4 unlike = read(draw.albedo, side * draw.spacing) - albedo;
            vec3 change = other.rgb - light.rgb;
            float apart = dot(change, change) / (3 * 8 * variance + 1e-14) + 24 * (1 - dot(normal.xyz, otherNormal.xyz)) + 12 * dot(unlike, unlike) +
                          abs(otherNormal.w - normal.w) / (0.03 * draw.spacing * normal.w + 1e-9);
            float weight = exp(-apart) * (side.x * side.y == 0 ? 0.6 : 0.36);
            sum += vec4(other.rgb, other.a * other.a * weight) * weight;
            total += weight;
        }
    }
    return vec4(sum.rgb, sqrt(sum.a)) / total;
}

void main() {
    vec4 albedo = read(draw.albedo, ivec2(0));
    vec4 normal = read(draw.normal, ivec2(0));
    outLight = read(draw.light, ivec2(0));
    if (has(kFiltering) && normal.w > 0) {
        outLight = filtered(outLight, albedo, normal);
    }
    if (has(kFinishing)) {
        vec2 screen = gl_FragCoord.xy / view.targetSize * 2 - 1;
        vec3 position = rayOrigin(screen) + rayThrough(screen) * normal.w / length(view.occlusionDepthPlane.xyz);
        outLight = vec4(min(throughFog(outLight.rgb / kStoredLight * albedoDivisor(albedo.rgb), position), kBrightest), albedo.a);
    }
}
