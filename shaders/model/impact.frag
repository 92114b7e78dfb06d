#version 460

// All of a draw's impacts at once.

#include "model/shape.glsl"

#include "lighting/decals.glsl"

layout(location = 0) out vec4 outColor;

void main() {
    vec3 position = inPosition.xyz;
    vec3 across = dFdx(position);
    vec3 down = dFdy(position);
    vec3 normal = normalizeOr(cross(normalizeOr(down, vec3(0)), normalizeOr(across, vec3(0))), vec3(0));
    discardHoles();

    vec4 sum = vec4(0);
    for (uint i = 0; i < style.impactCount; ++i) {
        DecalData impact = decals[style.firstImpact + i];
        vec4 paint = decalColor(impact, project(impact, position, across, down, normal));
        sum = mix(sum, vec4(paint.rgb, 1), paint.a);
    }
    outColor = targetFromLinear(throughFog(sum.rgb / max(sum.a, 1e-6), position), sum.a);
}
