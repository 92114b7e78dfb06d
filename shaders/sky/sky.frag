#version 460
// The environment's panorama, behind everything.
#include "common/bindless.glsl"
#include "common/view.glsl"
#include "sky/panorama.glsl"

layout(location = 0) out vec4 outColor;

layout(push_constant) uniform DrawBlock { uint panorama; };

void main() {
    vec3 direction = normalize(mat3(view.clipToDirection) * vec3(gl_FragCoord.xy / view.targetSize * 2 - 1, 1));
    outColor = targetFromLinear(panoramaLight(panorama, direction), 1);
}
