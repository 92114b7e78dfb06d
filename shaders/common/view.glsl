// The camera, and how colour gets into the scene's target.
#include "common/color.glsl"
#include "common/vectors.glsl"
#include "shared/view.h"

layout(set = 1, binding = 0) uniform ViewBlock { ViewData view; };

// Keeps a half-float target finite, even after blending.
const float kBrightest = 30000;

// Not normalised.
vec3 towardsEye(vec3 position) { return view.eye.xyz - position * view.eye.w; }

// Metres in front of the camera: of a point, and of a value that a depth target has at a place in clip space.
float depthOf(vec3 position) { return dot(position - view.origin.xyz, view.forward.xyz); }
float depthOf(float stored, vec2 screen) {
    vec4 terms = view.depthTerms;
    stored -= dot(view.depthSlope, screen);
    return (stored * terms.w - terms.z) / min(stored * terms.y - terms.x, -1e-20);
}

// The ray at a place in clip space. It goes a metre deeper for each of its lengths.
vec3 rayOrigin(vec2 screen) { return view.origin.xyz + view.right.xyz * (screen.x * view.right.w + screen.y * view.forward.w) - view.up.xyz * (screen.y * view.up.w); }
vec3 rayThrough(vec2 screen) { return view.eye.w == 0 ? view.forward.xyz : mat3(view.clipToDirection) * vec3(screen, 1); }

// Of the opaque things, at a place from 0 to 1 across the picture.
float sceneDepthAt(vec2 uv) { return depthOf(textureLod(TEXTURE(view.sceneDepth), uv, 0).r, uv * 2 - 1); }

// How much of a point shows through the fog.
float clearness(vec3 position) {
    vec3 way = towardsEye(position) * view.fogDensity;
    return exp(-dot(way, way));
}

// Fog is mixed on display values, as Quake mixes it.
vec3 throughFog(vec3 light, vec3 position) {
    if (view.fogDensity > 0) {
        light = srgbToLinear(mix(view.fogColor, linearToSrgb(max(light, 0)), clearness(position)));
    }
    return light;
}

bool showing(uint debugView) { return has(kDebugging) && view.debugView == debugView; }

// Display values for each debug view but that of light.
vec3 debugColor(vec3 normal, vec2 uv, vec3 baseColor) {
    const vec3 kWire = vec3(0.55, 1, 0.6);
    return showing(kShowWireframe) ? kWire : showing(kShowNormals) ? normal * 0.5 + 0.5 : showing(kShowUvs) ? vec3(fract(uv), 0) : baseColor;
}

// Both take straight colour and give premultiplied colour.
vec4 targetFromDisplay(vec3 color, float alpha) { return vec4(has(kDisplayTarget) ? color : srgbToLinear(color), 1) * alpha; }

vec4 targetFromLinear(vec3 color, float alpha) {
    color = clamp(color, 0, has(kDisplayTarget) ? 1 : kBrightest);
    return vec4(has(kDisplayTarget) ? linearToSrgb(color) : color, 1) * alpha;
}
