#ifndef COLOR_GLSL
#define COLOR_GLSL

float largest(vec3 v) { return max(v.x, max(v.y, v.z)); }

vec3 linearToSrgb(vec3 c) { return mix(1.055 * pow(c, vec3(1 / 2.4)) - 0.055, 12.92 * c, lessThan(c, vec3(0.0031308))); }

vec3 srgbToLinear(vec3 c) { return mix(pow((c + 0.055) / 1.055, vec3(2.4)), c / 12.92, lessThan(c, vec3(0.04045))); }

float luminance(vec3 c) { return dot(c, vec3(0.2126, 0.7152, 0.0722)); }

// A texel as its reference's flags want it: with straight alpha, and as light.
vec4 decodeTexel(uint reference, vec4 texel) {
    texel.rgb /= (reference & kPremultipliedTexels) != 0 ? max(texel.a, 1e-6) : 1;
    return (reference & kDisplayTexels) != 0 ? vec4(srgbToLinear(texel.rgb), texel.a) : texel;
}

#endif
