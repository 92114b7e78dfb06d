// The terms of the BRDF. `alpha` is roughness squared, and vectors are in a frame whose z is the normal.
#ifndef SHARED_MICROFACET_H
#define SHARED_MICROFACET_H
#include "shared/language.h"
SHARED_BEGIN

SHARED_FUNCTION float schlickWeight(float cosine) {
    float m = clamp(1.0F - cosine, 0.0F, 1.0F);
    return m * m * m * m * m;
}

SHARED_FUNCTION float ggxDistribution(vec3 halfway, vec2 alpha) {
    vec3 stretched = vec3(halfway.x / alpha.x, halfway.y / alpha.y, halfway.z);
    float size = dot(stretched, stretched);
    return 1.0F / (kPi * alpha.x * alpha.y * size * size);
}

// The area of the microfacets that face a direction, projected along it, is half of this plus the direction's z.
SHARED_FUNCTION float ggxExtent(vec3 direction, vec2 alpha) {
    return length(direction * vec3(alpha, 1.0F));
}

// Height-correlated masking and shadowing, over 4 cos(in) cos(out).
SHARED_FUNCTION float ggxVisibility(vec3 toEye, vec3 toLight, vec2 alpha) {
    return 0.5F / (toLight.z * ggxExtent(toEye, alpha) + toEye.z * ggxExtent(toLight, alpha));
}

// A microfacet normal, in proportion to how much of it the eye sees (Dupuy and Benyoub's spherical caps).
SHARED_FUNCTION vec3 sampleVisibleNormal(vec3 toEye, vec2 alpha, vec2 random) {
    vec3 eye = normalize(toEye * vec3(alpha, 1.0F));
    float height = mix(1.0F, -eye.z, random.y);
    float radius = sqrt(max(1.0F - height * height, 0.0F));
    float angle = 2.0F * kPi * random.x;
    return normalize((eye + vec3(radius * cos(angle), radius * sin(angle), height)) * vec3(alpha, 1.0F));
}

// Estevez and Kulla's fit to the shadowing of fibres.
SHARED_FUNCTION float sheenFit(float cosine, float alpha) {
    float t = (1.0F - alpha) * (1.0F - alpha);
    return mix(21.5473F, 25.3245F, t) / (1.0F + mix(3.82987F, 3.32435F, t) * pow(cosine, mix(0.19823F, 0.16801F, t))) +
           mix(-1.97760F, -1.27393F, t) * cosine + mix(-4.32054F, -4.85967F, t);
}

SHARED_FUNCTION float sheenShadowing(float cosine, float alpha) {
    return exp(cosine < 0.5F ? sheenFit(cosine, alpha)
                             : 2.0F * sheenFit(0.5F, alpha) - sheenFit(max(1.0F - cosine, 1e-6F), alpha));
}

// The "Charlie" lobe of KHR_materials_sheen, for white fibres.
SHARED_FUNCTION float sheenLobe(vec3 toEye, vec3 toLight, float alpha) {
    vec3 halfway = normalize(toEye + toLight);
    float fibres = (2.0F + 1.0F / alpha) * pow(max(1.0F - halfway.z * halfway.z, 1e-6F), 0.5F / alpha) / (2.0F * kPi);
    return fibres /
           ((1.0F + sheenShadowing(toEye.z, alpha) + sheenShadowing(toLight.z, alpha)) * 4.0F * toEye.z * toLight.z);
}

// A narrower sheen lobe is too thin for the response table to find.
SHARED_CONSTANT float kLeastSheenRoughness = 0.15F;

SHARED_END
#endif
