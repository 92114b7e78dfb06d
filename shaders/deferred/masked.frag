#version 460

#include "deferred/model.glsl"

void main() {
    Surface surface = surfaceHere();
    gl_SampleMask[0] = cutOutSamples(surface.alpha);
    writeGBuffer(surface);
}
