#version 460
// Pools one whole pattern of rays for each pixel, from the neighbours that are on its own surface.
#include "common/bindless.glsl"
#include "shared/occlusion.h"

// How much diffuse and how much mirrored light arrives, and depth.
layout(location = 0) out vec4 outOcclusion;

layout(push_constant) uniform DrawBlock { OcclusionConstants draw; };

vec4 tracedAt(ivec2 pixel) { return texelFetch(textures[draw.source], clamp(pixel, ivec2(0), ivec2(draw.size) - 1), 0); }

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float depth = tracedAt(pixel).w;
    if (depth == 0) {
        discard;
    }
    float pixelSize = 2 * (draw.projection[3].w == 0 ? depth : 1 / draw.reach) / (abs(draw.projection[1].y) * draw.size.y);
    float tolerance = max(12 * pixelSize, 0.004 * depth);
    vec4 sum = vec4(1e-4);
    for (int i = 0; i < kPatternSide * kPatternSide; ++i) {
        vec4 traced = tracedAt(pixel + ivec2(i % kPatternSide, i / kPatternSide) - kPatternSide / 2);
        // At a silhouette few neighbours are left, and their normals are poor, so the rest vote weakly for open sky.
        sum += abs(traced.w - depth) < tolerance ? vec4(traced.xyz, 1) : vec4(0.3);
    }
    outOcclusion = vec4(sum.x / sum.y, sum.z / sum.w, depth, tolerance);
}
