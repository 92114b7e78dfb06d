#version 460

// Writes out a skinned or morphed primitive's vertices, for an acceleration structure to be built over.

#extension GL_EXT_buffer_reference : require
#extension GL_EXT_buffer_reference_uvec2 : require

#include "common/bindless.glsl"
#include "common/vectors.glsl"
#include "shared/trace.h"

#include "model/pull.glsl"

layout(local_size_x = kWorkGroupSize) in;

layout(buffer_reference, buffer_reference_align = 4) writeonly buffer Posed { float at[]; };
layout(set = 1, binding = 2) readonly buffer WorkBlock { TraceConstants work; };

void main() {
    uint index = work.first + gl_GlobalInvocationID.x;
    if (gl_GlobalInvocationID.x >= work.count) {
        return;
    }
    PulledVertex v = pullVertex(instances[0], index);
    v.position = v.transform * vec4(v.position, 1);
    turnFrame(mat3(v.transform), v.normal, v.tangent);
    float words[kPosedStride] = {v.position.x, v.position.y, v.position.z, v.normal.x, v.normal.y, v.normal.z, v.uvs.x, v.uvs.y,
                                 v.tangent.x, v.tangent.y, v.tangent.z, v.tangent.w, v.uvs.z, v.uvs.w, v.color.r, v.color.g, v.color.b, v.color.a};
    for (uint i = 0; i < kPosedStride; ++i) {
        Posed(work.results).at[index * kPosedStride + i] = words[i];
    }
}
