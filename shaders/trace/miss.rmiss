#version 460

#include "trace/payload.glsl"

layout(location = 0) rayPayloadInEXT Hit hit;

void main() { hit.distance = -1; }
