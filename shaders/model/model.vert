#version 460
#include "common/bindless.glsl"
#include "common/view.glsl"
#include "model/pull.glsl"

// w is how much the transform scales lengths.
layout(location = 0) out vec4 outPosition;
layout(location = 1) out vec3 outNormal;
layout(location = 2) out vec4 outTangent;
layout(location = 3) out vec4 outUvs;
layout(location = 4) out vec4 outColor;
layout(location = 5) flat out uint outFirstAmbient;

vec3 direction(vec3 v) { return v * inversesqrt(max(dot(v, v), 1e-30)); }

void main() {
    PulledVertex vertex = pullDrawnVertex(gl_InstanceIndex);
    mat3 axes = mat3(vertex.transform);
    float scale = (length(axes[0]) + length(axes[1]) + length(axes[2])) / 3;
    axes /= max(scale, 1e-30);
    // The inverse transpose, but for its length, and it exists even for a flattened mesh.
    mat3 cofactors = mat3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1]));
    float handedness = dot(axes[0], cofactors[0]) < 0 ? -1 : 1;

    outPosition = vec4(positionOf(vertex), scale);
    outNormal = direction(cofactors * vertex.normal) * handedness;
    outTangent = vec4(direction(axes * vertex.tangent.xyz), vertex.tangent.w * handedness);
    outUvs = vertex.uvs;
    outColor = vertex.color;
    outFirstAmbient = instances[gl_InstanceIndex].firstAmbient;
    gl_Position = view.viewProjection * vec4(outPosition.xyz, 1);
    gl_PointSize = view.pointSize;
}
