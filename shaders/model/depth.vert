#version 460
#include "common/bindless.glsl"
#include "common/view.glsl"
#include "model/pull.glsl"

void main() {
    PulledVertex vertex = pullVertex(instances[gl_InstanceIndex], gl_VertexIndex);
    gl_Position = view.viewProjection * vec4(vertex.transform * vec4(vertex.position, 1), 1);
}
