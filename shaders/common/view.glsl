// The camera, and how colour gets into the scene's target.
#include "common/color.glsl"
#include "shared/view.h"

layout(set = 1, binding = 0) uniform ViewBlock { ViewData view; };

// Not normalised.
vec3 towardsEye(vec3 position) { return view.eye.xyz - position * view.eye.w; }

// How much of a point shows through the fog.
float clearness(vec3 position) {
    vec3 way = towardsEye(position) * view.fogDensity;
    return exp(-dot(way, way));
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
    // Keeps a half-float target finite, even after blending.
    const float kBrightest = 30000;
    color = clamp(color, 0, has(kDisplayTarget) ? 1 : kBrightest);
    return vec4(has(kDisplayTarget) ? linearToSrgb(color) : color, 1) * alpha;
}
