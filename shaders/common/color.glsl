#ifndef COLOR_GLSL
#define COLOR_GLSL

float largest(vec3 v) { return max(v.x, max(v.y, v.z)); }

vec3 linearToSrgb(vec3 c) { return mix(1.055 * pow(c, vec3(1 / 2.4)) - 0.055, 12.92 * c, lessThan(c, vec3(0.0031308))); }

vec3 srgbToLinear(vec3 c) { return mix(pow((c + 0.055) / 1.055, vec3(2.4)), c / 12.92, lessThan(c, vec3(0.04045))); }

#endif
