#version 460

// Leaves only depth or stencil.

#include "model/shape.glsl"

void main() { discardHoles(); }
