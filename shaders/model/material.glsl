// The draw's material and style, for every fragment shader of a model.

#include "common/shading_table.glsl"

layout(set = 1, binding = 4) readonly buffer MaterialBlock { MaterialData materials[]; };
layout(push_constant) uniform DrawBlock { ModelConstants draw; };

#define material materials[draw.material]
#define style styles[draw.extra]

// Box-filtered mipmaps, filtered again by the sampler, are softer than a pixel needs.
const float kMipBias = -0.6;

vec4 sampleAt(uint reference, vec2 uv) { return texture(TEXTURE(reference), uv, kMipBias); }

#include "material/read_surface.glsl"

bool isClipped(vec3 position) { return has(kStyled) && dot(style.clipPlane, vec4(position, 1)) < 0; }

// The share of the pixel that is above the cutoff becomes that share of its samples.
int cutOutSamples(float alpha) {
    float above = alpha - material.alphaCutoff;
    float change = fwidth(alpha);
    bool canCross = change > 1e-4 && material.alphaCutoff > 0 && material.alphaCutoff < material.baseColor.a;
    float covered = canCross ? clamp(above / change + 0.5, 0, 1) : step(0, above);
    return (1 << int(covered * view.samples + 0.5)) - 1;
}
