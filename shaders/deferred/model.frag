#version 460

#include "deferred/model.glsl"

void main() { writeGBuffer(surfaceHere()); }
