#version 460

// From the sums to the pictures that the denoiser works on. Light is kept apart from albedo, so textures stay sharp.

#include "trace/data.glsl"
#include "trace/denoise.glsl"

// With the error of its luminance.
layout(location = 0) out vec4 outLight;
// With coverage.
layout(location = 1) out vec4 outAlbedo;
// With depth, in the scene's radii.
layout(location = 2) out vec4 outNormal;

void main() {
    TracePixel sums = TracedPixels(trace.pixels).at[uint(gl_FragCoord.y) * trace.size.x + uint(gl_FragCoord.x)];
    float samples = max(sums.samples, 1);
    outAlbedo = vec4(sums.albedo, sums.covered) / samples;
    vec3 divisor = albedoDivisor(outAlbedo.rgb);
    outLight = min(vec4(sums.light / samples / divisor, errorOf(sums) / luminance(divisor)) * kStoredLight, kBrightest);
    outNormal = vec4(normalizeOr(sums.normal, vec3(0)), sums.depth / max(sums.covered, 1) * length(view.occlusionDepthPlane.xyz));
}
