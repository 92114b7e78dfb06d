#version 460

// A triangle over the whole viewport for each sample of the G-buffer.

layout(location = 0) flat out int outSample;

void main() {
    outSample = gl_InstanceIndex;
    gl_Position = vec4(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1, 0, 1);
}
