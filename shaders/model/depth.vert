#version 460
#include "model/vertex.glsl"

void main() {
    gl_Position = view.viewProjection * vec4(positionOf(pullDrawnVertex(gl_InstanceIndex)), 1);
}
