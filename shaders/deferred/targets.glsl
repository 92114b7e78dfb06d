// The G-buffer, as shared/deferred.h describes it.

#include "common/octahedron.glsl"
#include "shared/deferred.h"

layout(location = 0) out vec4 outColor;
layout(location = 1) out vec4 outNormal;
layout(location = 2) out vec2 outPosition;
layout(location = 3) out vec4 outSpecular;
layout(location = 4) out vec4 outEmissive;

float gbufferDepth(vec3 position) {
    float depth = depthOf(position);
    return depth == kEmptySample ? 1e-30 : depth;
}
