#include "model/fragment.glsl"

#include "deferred/targets.glsl"

void writeGBuffer(Surface s) {
    outColor = vec4(s.baseColor, s.metallic);
    outNormal = vec4(foldNormal(s.normal), foldNormal(s.smoothNormal));
    outPosition = vec4(inPosition.xyz - view.origin.xyz, inFirstAmbient == kLitByEnvironment ? kModelSample : kAmbientSample + inFirstAmbient);
    outSpecular = vec4(s.f0, s.roughness);
    outEmissive = vec4(min(s.emissive, kBrightest), s.occlusion);
}
