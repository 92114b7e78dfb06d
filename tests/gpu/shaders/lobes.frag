#version 460

// Each pixel draws one direction from the lobes, and reads their pdf at another from an even grid over the sphere.

#include "common/bindless.glsl"
#include "common/view.glsl"
#include "shared/material.h"
#include "shared/microfacet.h"

#include "material/surface.glsl"
#include "material/brdf.glsl"
#include "trace/sampler.glsl"
#include "trace/lobes.glsl"

layout(location = 0) out vec4 outFound;

layout(push_constant) uniform TestBlock { Odds odds; float anisotropy; float side; };

void main() {
    Surface s;
    s.normal = vec3(0, 0, 1);
    s.roughness = 0.6;
    s.ior = 1.4;
    s.anisotropy = anisotropy;
    s.anisotropyTangent = vec3(0.6, 0.8, 0);
    s.clearcoatNormal = normalize(vec3(0.2, 0, 1));
    s.clearcoatRoughness = 0.5;
    vec3 toEye = normalize(vec3(0.7, 0.2, 0.6));

    bool refracts;
    outFound.xyz = sampleLobes(s, odds, true, toEye, sobolPair(uint(gl_FragCoord.x) + uint(gl_FragCoord.y) * uint(side), 1), refracts);
    vec2 grid = gl_FragCoord.xy / side * 2 - 1;
    outFound.w = scatterPdf(s, odds, true, toEye, vec3(vec2(cos(kPi * grid.x), sin(kPi * grid.x)) * sqrt(1 - grid.y * grid.y), grid.y));
}
