// The G-buffer, as shared/deferred.h describes it.

#include "common/octahedron.glsl"
#include "shared/deferred.h"

layout(location = 0) out vec4 outColor;
layout(location = 1) out vec4 outNormal;
layout(location = 2) out vec2 outPosition;
layout(location = 3) out vec4 outSpecular;
layout(location = 4) out vec4 outEmissive;

// Lighting finds the point again along the pixel's ray. On a huge triangle the rasteriser's rounding leaves the
// interpolated point beside that ray, so this is where the ray meets the triangle's plane.
float gbufferDepth(vec3 position) {
    vec2 screen = gl_FragCoord.xy / view.targetSize * 2 - 1;
    vec3 across = cross(dFdx(position), dFdy(position));
    float onPlane = dot(position - rayOrigin(screen), across) / dot(rayThrough(screen), across);
    float depth = depthOf(position);
    depth = abs(onPlane - depth) < abs(depth) / 2 ? onPlane : depth;
    return depth == kEmptySample ? 1e-30 : depth;
}
