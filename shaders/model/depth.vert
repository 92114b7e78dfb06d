#version 460
#include "common/bindless.glsl"
#include "common/view.glsl"
#include "model/pull.glsl"

void main() {
    gl_Position = view.viewProjection * vec4(positionOf(pullDrawnVertex(gl_InstanceIndex)), 1);
}
