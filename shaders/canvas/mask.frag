#version 460

layout(location = 0) out vec4 outCoverage;

void main() { outCoverage = vec4(1); }
