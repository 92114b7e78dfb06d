#version 460

#include "shared/video.h"

layout(location = 0) out vec4 outColor;

layout(set = 1, binding = 1) readonly buffer SampleBlock { uint words[]; };
layout(push_constant) uniform DrawBlock { VideoConstants video; };

float sampleAt(int index) { return float(words[index / 4] >> 8 * (index % 4) & 255); }

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    int firstU = video.size.x * video.size.y;
    int firstV = firstU + video.chromaSize.x * video.chromaSize.y;

    // As in MPEG, chroma is level with the left pixel of a pair, and halfway between two rows.
    vec2 place = vec2(pixel.x, gl_FragCoord.y) / video.chromaStep - vec2(0, 0.5);
    vec2 chroma = vec2(0);
    for (int i = 0; i < 4; ++i) {
        ivec2 corner = ivec2(i % 2, i / 2);
        ivec2 at = clamp(ivec2(floor(place)) + corner, ivec2(0), video.chromaSize - 1);
        vec2 nearness = abs(1 - corner - fract(place));
        int index = at.y * video.chromaSize.x + at.x;
        chroma += nearness.x * nearness.y * vec2(sampleAt(firstU + index), sampleAt(firstV + index));
    }
    outColor = vec4(vec4(sampleAt(pixel.y * video.size.x + pixel.x), chroma, 1) * video.toRgb, 1);
}
