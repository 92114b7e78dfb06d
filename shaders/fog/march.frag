#version 460

// Steps along each pixel's ray to the nearest surface, and gathers the light that the fog turns towards the eye.

#include "common/bindless.glsl"
#include "common/view.glsl"
#include "lighting/lights.glsl"
#include "shared/fog.h"

// That light, and the share of the surface that is hidden.
layout(location = 0) out vec4 outFog;

layout(push_constant) uniform DrawBlock { FogConstants fog; };

float latticeValue(ivec3 point) {
    uvec3 mixed = uvec3(point) * uvec3(0x8DA6B343, 0xD8163841, 0xCB1AB31F);
    uint bits = (mixed.x ^ mixed.y ^ mixed.z) * 0x9E3779B1;
    return ((bits ^ bits >> 15) * 0x85EBCA6B >> 8) / 16777216.0;
}

float valueNoise(vec3 point) {
    vec3 part = smoothstep(0, 1, fract(point));
    float sum = 0;
    for (int i = 0; i < 8; ++i) {
        ivec3 corner = ivec3(i, i >> 1, i >> 2) & 1;
        vec3 weight = mix(1 - part, part, vec3(corner));
        sum += weight.x * weight.y * weight.z * latticeValue(ivec3(floor(point)) + corner);
    }
    return sum;
}

float densityAt(vec3 point) {
    float density = fog.density * exp(-max(point.y - fog.baseHeight, 0) * fog.thinningPerMetre);
    if (has(kCloudy)) {
        density *= mix(1, 2 * smoothstep(0.25, 0.75, valueNoise((point - fog.drift) * fog.noiseFrequency)), fog.noise);
    }
    return density;
}

// Henyey and Greenstein's.
float phase(float cosine) {
    float g = fog.anisotropy;
    float spread = 1 + g * g - 2 * g * cosine;
    return (1 - g * g) / (4 * kPi * spread * sqrt(spread));
}

vec3 lightTurned(vec3 point, vec3 sight, float stride) {
    vec3 sum = fog.ambient;
    uvec2 list = has(kPunctualLights) ? lightsAround(point) : uvec2(0);
    for (uint i = 0; i < list.y; ++i) {
        vec3 toLight;
        vec3 incident = incidentLight(list, i, point, vec3(0), toLight);
        // A step that lands beside a lamp would stand for its whole length, and sparkle.
        incident /= 1 + largest(incident) * fog.density * stride * 0.1;
        sum += incident * phase(dot(sight, toLight));
    }
    return sum * fog.color;
}

void main() {
    const int kSteps = 16;
    vec2 uv = gl_FragCoord.xy / fog.size;
    vec3 start = rayOrigin(uv * 2 - 1);
    vec3 ray = rayThrough(uv * 2 - 1);
    float stride = min(sceneDepthAt(uv), fog.farthest) * length(ray) / kSteps;
    vec3 sight = normalize(ray);

    vec3 light = vec3(0);
    float clear = 1;
    for (int i = 0; i < kSteps; ++i) {
        vec3 point = start + sight * stride * (i + orderedNoise(gl_FragCoord.xy));
        float passing = exp(-densityAt(point) * stride);
        light += clear * (1 - passing) * lightTurned(point, sight, stride);
        clear *= passing;
    }
    outFog = vec4(min(light, kBrightest), 1 - clear);
}
