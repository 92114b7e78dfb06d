#version 460

// Each instance is one of the target's four pixels, in the colour of its attribute.

layout(location = 0) in vec4 inColor;
layout(location = 0) flat out vec4 outColor;

void main() {
    outColor = inColor;
    gl_Position = vec4((gl_InstanceIndex + gl_VertexIndex % 2) / 2.0 - 1, gl_VertexIndex / 2 * 2 - 1, 0, 1);
}
