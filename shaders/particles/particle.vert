#version 460

// Six vertices a particle. Instances of so few vertices would leave most of a GPU's lanes idle.

#include "common/bindless.glsl"
#include "common/view.glsl"
#include "shared/particles.h"

layout(location = 0) out vec3 outPosition;
layout(location = 1) out vec2 outUv;
layout(location = 2) flat out vec4 outColor;

layout(set = 1, binding = 1) readonly buffer ParticleBlock { ParticleData particles[]; };

void main() {
    ParticleData particle = particles[gl_VertexIndex / 6];
    uint bit = 1 << gl_VertexIndex % 6;
    vec2 corner = vec2((bit & 0x32) != 0, (bit & 0x2C) != 0);

    float angle = 2 * kPi * fract(particle.rotation / (2 * kPi) + 0.5) - kPi;
    vec3 across = (view.right.xyz * cos(angle) + view.up.xyz * sin(angle)) * particle.radius;
    vec3 along = cross(across, view.forward.xyz) * sign(dot(cross(view.right.xyz, view.forward.xyz), view.up.xyz));
    vec3 toEye = normalizeOr(towardsEye(particle.position), -view.forward.xyz);
    vec3 side = normalizeOr(cross(particle.stretch, toEye), vec3(0));
    if (side != vec3(0)) {
        across = side * particle.radius;
        along = particle.stretch + cross(toEye, across);
    }

    outPosition = particle.position + across * (2 * corner.x - 1) + along * (1 - 2 * corner.y);
    outUv = particle.uv.xy + particle.uv.zw * corner;
    outColor = particle.color;
    gl_Position = view.viewProjection * vec4(outPosition, 1);
}
