// Vertex pulling: a vertex from the geometry heap, morphed and skinned.
#include "shared/material.h"
#include "shared/model.h"


layout(set = 1, binding = 1) readonly buffer InstanceBlock { InstanceData instances[]; };
layout(set = 1, binding = 3) readonly buffer GeometryBlock { uint words[]; };
layout(set = 1, binding = 5) readonly buffer DeformationBlock { vec4 deformations[]; };
layout(push_constant) uniform DrawBlock { ModelConstants draw; };

float pull1(uint at) { return uintBitsToFloat(words[at]); }
vec2 pull2(uint at) { return vec2(pull1(at), pull1(at + 1)); }
vec3 pull3(uint at) { return vec3(pull2(at), pull1(at + 2)); }
vec4 pull4(uint at) { return vec4(pull3(at), pull1(at + 3)); }

struct PulledVertex {
    vec3 position;
    vec3 normal;
    vec4 tangent;
    vec4 uvs;
    vec4 color;
    // From its own space to the scene's.
    mat4x3 transform;
};

void morph(InstanceData instance, uint index, inout PulledVertex vertex) {
    for (uint i = 0; i < instance.morphCount; ++i) {
        vec2 targetAndWeight = deformations[instance.firstMorph + i].xy;
        if (uint(targetAndWeight.x) < draw.morphCount) {
            uint at = draw.morphBase + (uint(targetAndWeight.x) * draw.vertexCount + index) * 9;
            vertex.position += targetAndWeight.y * pull3(at);
            vertex.normal += targetAndWeight.y * pull3(at + 3);
            vertex.tangent.xyz += targetAndWeight.y * pull3(at + 6);
            if ((draw.attributeMask & kHasPaintTargets) != 0) {
                at = draw.morphBase + draw.morphCount * draw.vertexCount * 9 + (uint(targetAndWeight.x) * draw.vertexCount + index) * 8;
                vertex.color += targetAndWeight.y * pull4(at);
                vertex.uvs += targetAndWeight.y * pull4(at + 4);
            }
        }
    }
    if ((draw.attributeMask & kHasPaintTargets) != 0) {
        vertex.color = (draw.attributeMask & kHasColor) != 0 ? clamp(vertex.color, 0, 1) : vec4(1);
    }
}

mat4 skinTransform(InstanceData instance, uint influences) {
    mat3x4 rows = mat3x4(0);
    for (uint i = 0; i < draw.influenceCount; ++i) {
        uint joint = instance.firstJoint + 3 * words[influences + 2 * i];
        rows += pull1(influences + 2 * i + 1) * mat3x4(deformations[joint], deformations[joint + 1], deformations[joint + 2]);
    }
    return mat4(transpose(rows));
}

PulledVertex pullVertex(InstanceData instance, uint index) {
    uint at = draw.base + index * draw.stride;
    PulledVertex vertex;
    vertex.position = pull3(at + draw.positionOffset);
    vertex.normal = pull3(at + draw.normalOffset);
    vertex.tangent = pull4(at + draw.tangentOffset);
    vertex.uvs = vec4(pull2(at + draw.uv0Offset), has(kMappedUvs) ? pull2(at + draw.uv1Offset) : vec2(0));
    vertex.color = (draw.attributeMask & kHasColor) != 0 ? pull4(at + draw.colorOffset) : vec4(1);
    vertex.transform = transpose(instance.rows);
    if (has(kDeformed)) {
        morph(instance, index, vertex);
        if (instance.firstJoint != kNotSkinned && (draw.attributeMask & kHasInfluences) != 0) {
            vertex.transform = vertex.transform * skinTransform(instance, at + draw.influenceOffset);
        }
    }
    return vertex;
}
