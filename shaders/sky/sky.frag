#version 460
// The environment's panorama, behind everything.
#include "common/bindless.glsl"
#include "common/view.glsl"

layout(location = 0) out vec4 outColor;

layout(push_constant) uniform DrawBlock { uint panorama; };

void main() {
    vec3 direction = normalize(mat3(view.clipToDirection) * vec3(gl_FragCoord.xy / view.targetSize * 2 - 1, 1));
    float turn = direction.xz == vec2(0) ? 0 : atan(direction.z, direction.x);
    vec2 uv = vec2(0.5 + turn / (2 * kPi), acos(clamp(direction.y, -1, 1)) / kPi);
    outColor = targetFromLinear(textureLod(TEXTURE(panorama), uv, 0).rgb * view.environmentScale, 1);
}
