#version 460

#include "world/fragment.glsl"

#include "deferred/targets.glsl"

void main() {
    WorldSurface s = worldSurfaceHere();
    outColor = vec4(srgbToLinear(s.albedo), 0);
    outNormal = vec4(foldNormal(s.normal), foldNormal(s.smoothNormal));
    outPosition = vec2(gbufferDepth(inPosition), 0);
    outSpecular = vec4(0);
    outEmissive = vec4(srgbToLinear(s.baked), kWorldSample);
}
