#version 460

#include "common/bindless.glsl"
#include "common/view.glsl"
#include "shared/particles.h"

layout(location = 0) in vec3 inPosition;
layout(location = 1) in vec2 inUv;
layout(location = 2) flat in vec4 inColor;

layout(location = 0) out vec4 outColor;

layout(push_constant) uniform DrawBlock { ParticleConstants draw; };

// A normal map's x and y.
vec2 ripple(vec2 uv) { return sin(uv.yx * 23 + 2.5 * sin(uv * 11)); }

void main() {
    bool plain = draw.image == kNoTexture;
    vec4 texel = plain ? vec4(1, 1, 1, softSpot(inUv)) : decodeTexel(draw.image, texture(TEXTURE(draw.image), inUv));

    float fade = 1;
    if (has(kSoft)) {
        vec4 clip = view.viewProjection * vec4(inPosition, 1);
        float clearance = sceneDepthAt(clip.xy / clip.w * 0.5 + 0.5) - depthOf(inPosition);
        fade = clamp(clearance / max(draw.softness, 1e-9), 0, 1);
    }
    if (has(kDistorting)) {
        vec2 slope = plain ? ripple(inUv) : (texel.xy * 2 - 1) * vec2(1, -1);
        outColor = vec4(slope * draw.distortion * texel.a * inColor.a * fade, 0, 0);
        return;
    }

    vec4 color = inColor * texel;
    if (has(kAddsLight)) {
        fade *= clearness(inPosition);
    } else {
        color.rgb = throughFog(color.rgb, inPosition);
    }
    color = clamp(color, vec4(0), vec4(vec3(has(kScreens) ? 1 : kBrightest), 1));
    if (has(kFadesByColor)) {
        color.rgb *= texel.a * fade;
    }
    if (has(kFadesByAlpha)) {
        color.a *= fade;
    }
    if (!has(kFadesByAlpha | kFadesByColor)) {
        if (color.a < 0.5) {
            discard;
        }
        color.a = 1;
    }
    outColor = has(kScreens) ? vec4(color.rgb, inColor.a) : color;
}
