#version 460
#include "common/bindless.glsl"
#include "common/view.glsl"
#include "shared/world.h"

layout(location = 0) in vec3 inPosition;
layout(location = 1) in vec2 inUv;
layout(location = 2) flat in uvec3 inTexture;
layout(location = 3) in vec3 inNormal;
// At a multisampled edge the pixel's centre may be off the face, where the lightmap is another face's.
layout(location = 4) centroid in vec2 inLight;

layout(location = 0) out vec4 outColor;

layout(push_constant) uniform DrawBlock { WorldConstants draw; };

// Two layers on a flattened dome around the eye, the nearer moving twice as fast.
vec3 skyColor() {
    vec3 way = -towardsEye(inPosition) * vec3(1, 3, -1);
    vec2 uv = way.xz * (378.0 / 128 / length(way));
    vec3 color = texture(VARYING_TEXTURE(inTexture.x), uv + fract(draw.time / 16)).rgb;
    if (inTexture.y != kNoTexture) {
        vec4 near = texture(VARYING_TEXTURE(inTexture.y), uv + fract(draw.time / 8));
        color = mix(color, near.rgb, near.a);
    }
    return color;
}

vec3 lit(vec3 color) {
    vec3 light = has(kLightmapped) ? textureLod(TEXTURE(draw.lightmap), inLight, 0).rgb * (255.0 / 128) : inLight.xxx;
    vec3 glow = inTexture.y != kNoTexture ? texture(VARYING_TEXTURE(inTexture.y), inUv).rgb : vec3(0);
    return min((color - glow) * light + glow, 1);
}

// Vulkan promises a precise sine only from -pi to pi.
vec2 wave(vec2 turns) { return -sin(2 * kPi * fract(turns) - kPi); }

void main() {
    if (has(kSky) && !showing(kShowWireframe)) {
        outColor = targetFromDisplay(has(kFogged) ? mix(skyColor(), view.fogColor, 0.5) : skyColor(), 1);
        return;
    }
    vec2 uv = has(kLiquid) ? inUv + wave(inUv.yx / 2 + fract(draw.time / (2 * kPi))) / 8 : inUv;
    vec4 texel = texture(VARYING_TEXTURE(inTexture.x), uv);
    vec3 color = showing(kShowLight) ? vec3(0.5) : texel.rgb;
    if (has(kDebugging) && !showing(kShowLight)) {
        color = debugColor(normalize(inNormal), uv, color);
    } else if (has(kLightmapped | kDirectional)) {
        color = lit(color);
    }
    if (has(kCutout) && texel.a < 0.5) {
        discard;
    }
    if (has(kFogged)) {
        color = mix(view.fogColor, color, clearness(inPosition));
    }
    outColor = targetFromDisplay(color, uintBitsToFloat(inTexture.z));
}
