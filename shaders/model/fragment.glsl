// What the model's fragment shaders share: their inputs, and forward shading.
#include "common/bindless.glsl"
#include "common/view.glsl"
#include "shared/material.h"
#include "shared/microfacet.h"
#include "shared/model.h"

layout(location = 0) in vec4 inPosition;
layout(location = 1) in vec3 inNormal;
layout(location = 2) in vec4 inTangent;
layout(location = 3) in vec4 inUvs;
layout(location = 4) in vec4 inColor;
layout(location = 5) flat in uint inFirstAmbient;

layout(set = 1, binding = 4) readonly buffer MaterialBlock { MaterialData materials[]; };
layout(set = 1, binding = 5) readonly buffer AmbientBlock { vec4 ambientSides[]; };
layout(push_constant) uniform DrawBlock { ModelConstants draw; };

#define material materials[draw.material]

// Box-filtered mipmaps, filtered again by the sampler, are softer than a pixel needs.
const float kMipBias = -0.6;

vec4 sampleAt(uint reference, vec2 uv) { return texture(TEXTURE(reference), uv, kMipBias); }

#include "material/surface.glsl"

#include "material/brdf.glsl"

#include "lighting/environment.glsl"
#include "lighting/occlusion.glsl"
#include "lighting/punctual.glsl"
#include "lighting/transmission.glsl"

Surface surfaceHere() { return readSurface(Geometry(inNormal, inTangent, inUvs, inColor, gl_FrontFacing ? 1 : -1)); }

vec3 litColor(Surface s) {
    vec3 position = inPosition.xyz;
    vec3 toEye = normalizeOr(towardsEye(position), s.normal);
    Lobes lobes = weighLobes(s, toEye);
    vec3 color = lobes.emissive;
    if (has(kTransmission | kDiffuseTransmission)) {
        float depth = s.thickness * inPosition.w;
        vec3 unabsorbed = exp(-material.absorption * depth);
        lobes.transmitted *= unabsorbed;
        lobes.diffuseTransmitted *= unabsorbed;
        if (has(kTransmission)) {
            color += lobes.transmitted * transmittedLight(s, position, toEye, depth, material.dispersion);
        }
    }
    color += environmentLight(s, lobes, toEye, ambientVisibility(position, gl_FragCoord.xy));
    if (has(kPunctualLights)) {
        color += punctualLight(s, lobes, position, toEye);
    }
    return color;
}

vec4 shade(Surface s, float alpha) {
    if (showing(kShowLight)) {
        s.baseColor = vec3(0.8);
        s.emissive = vec3(0);
        s.metallic = 0;
        s.roughness = 1;
    } else if (has(kDebugging)) {
        return targetFromDisplay(debugColor(has(kUnlit) ? normalizeOr(inNormal, vec3(0)) : s.normal, inUvs.xy, linearToSrgb(s.baseColor)), alpha);
    }
    vec3 color = has(kUnlit) ? s.baseColor + s.emissive : litColor(s);
    if (view.fogDensity > 0) {
        color = srgbToLinear(mix(view.fogColor, linearToSrgb(max(color, 0)), clearness(inPosition.xyz)));
    }
    return targetFromLinear(color, alpha);
}
