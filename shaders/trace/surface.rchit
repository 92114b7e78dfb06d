#version 460

#include "trace/payload.glsl"

layout(location = 0) rayPayloadInEXT Hit hit;
hitAttributeEXT vec2 barycentrics;

void main() {
    uint index = gl_InstanceCustomIndexEXT + gl_GeometryIndexEXT;
    Triangle triangle = triangleOf(index, gl_PrimitiveID);
    vec3 weights = weightsOf(barycentrics);
    mat3x4 rows = geometryAt(index).rows;
    uint flags = geometryAt(index).flags;
    Geometry paint = paintAt(triangle, flags, weights);

    hit.distance = gl_HitTEXT;
    hit.geometry = index;
    hit.primitive = gl_PrimitiveID;
    hit.spot = spotOn(triangle, rows, weights);
    hit.uvs = paint.uvs;
    hit.color = paint.color;
    hit.normal = corners3(triangle, kNormalWord) * weights;
    hit.tangent = isWorld(flags) ? vec4(0) : blend4(triangle, kTangentWord, weights);
    turnFrame(transpose(mat3(rows)), hit.normal, hit.tangent);
}
