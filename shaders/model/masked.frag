#version 460
// Apart from model.frag, because writing the sample mask costs a shader its early depth test.
#include "model/fragment.glsl"

layout(location = 0) out vec4 outColor;

void main() {
    Surface surface = surfaceHere();
    // The share of the pixel that is above the cutoff becomes that share of its samples.
    float above = surface.alpha - material.alphaCutoff;
    float change = fwidth(surface.alpha);
    bool canCross = change > 1e-4 && material.alphaCutoff > 0 && material.alphaCutoff < material.baseColor.a;
    float covered = canCross ? clamp(above / change + 0.5, 0, 1) : step(0, above);
    gl_SampleMask[0] = (1 << int(covered * view.samples + 0.5)) - 1;
    outColor = shade(surface, 1);
}
