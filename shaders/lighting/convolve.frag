#version 460

// One face of a cube's irradiance: the light from all around, weighed by its cosine to each texel's direction.

#include "common/bindless.glsl"
#include "common/color.glsl"
#include "shared/irradiance.h"

layout(location = 0) out vec4 outLight;

layout(push_constant) uniform DrawBlock { ConvolveConstants draw; };

// The point of the unit cube that Vulkan looks this texel up by.
vec3 onCube(int face, vec2 texel) {
    vec2 at = texel / kConvolvedSize * 2 - 1;
    float side = face % 2 == 0 ? 1 : -1;
    return face < 2 ? vec3(side, -at.y, -side * at.x) : face < 4 ? vec3(at.x, side, side * at.y) : vec3(side * at.x, -at.y, side);
}

void main() {
    const int kFaceTexels = kConvolvedSize * kConvolvedSize;
    vec3 normal = normalize(onCube(draw.face, gl_FragCoord.xy));
    float level = log2(float(textureSize(cubeTextures[draw.cube & kSlotMask], 0).x) / kConvolvedSize);
    vec4 sum = vec4(0);
    for (int i = 0; i < 6 * kFaceTexels; ++i) {
        vec3 point = onCube(i / kFaceTexels, vec2(i % kConvolvedSize, i % kFaceTexels / kConvolvedSize) + 0.5);
        // A texel's solid angle falls with the cube of its distance, and the fourth power makes the point a direction.
        float weight = max(dot(normal, point), 0) / (dot(point, point) * dot(point, point));
        vec4 texel = decodeTexel(draw.cube, textureLod(CUBE(draw.cube), point, level));
        sum += vec4(texel.rgb * texel.a, 1) * weight;
    }
    outLight = vec4(sum.rgb / sum.a, 1);
}
