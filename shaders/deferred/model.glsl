#include "model/fragment.glsl"

#include "deferred/targets.glsl"

void writeGBuffer(Surface s) {
    outColor = vec4(s.baseColor, s.metallic);
    outNormal = vec4(foldNormal(s.normal), foldNormal(s.smoothNormal));
    outPosition = vec2(gbufferDepth(inPosition.xyz), inFirstAmbient == kLitByEnvironment ? 0 : inFirstAmbient + 1);
    outSpecular = vec4(s.f0, s.occlusion);
    outEmissive = vec4(min(s.emissive, kBrightest), max(s.roughness, 0));
}
