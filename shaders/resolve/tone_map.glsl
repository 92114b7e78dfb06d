// Each maps linear light to linear display light from 0 to 1.

// Khronos PBR Neutral: takes off a dielectric's own reflection, and then compresses only what nears white.
vec3 toneMapNeutral(vec3 color) {
    const float kReflection = 0.04;
    const float kKnee = 0.8 - kReflection;
    const float kDesaturation = 0.15;
    float toe = min(min(color.r, color.g), min(color.b, 2 * kReflection));
    color -= toe - toe * toe / (4 * kReflection);
    float peak = max(largest(color), kKnee);
    float compressed = 1 - (1 - kKnee) * (1 - kKnee) / (peak + 1 - 2 * kKnee);
    return mix(vec3(compressed), color * (compressed / peak), 1 / (kDesaturation * (peak - compressed) + 1));
}

// The matrices are written in rows, so they multiply from the right.
vec3 toneMapAces(vec3 color) {
    const mat3 kIn = mat3(0.59719, 0.35458, 0.04823, 0.07600, 0.90834, 0.01566, 0.02840, 0.13383, 0.83777);
    const mat3 kOut = mat3(1.60475, -0.53108, -0.07367, -0.10208, 1.10813, -0.00605, -0.00327, -0.07276, 1.07602);
    vec3 c = color / 0.6 * kIn;
    return (c * (c + 0.0245786) - 0.000090537) / (c * (0.983729 * c + 0.4329510) + 0.238081) * kOut;
}

// Sobotka's AgX, with Wrensch's polynomial for its curve over 16.5 stops.
vec3 toneMapAgx(vec3 color) {
    const mat3 kInset = mat3(0.8424791, 0.0784336, 0.0792237, 0.0423282, 0.8784686, 0.0791661, 0.0423757, 0.0784336, 0.8791430);
    vec3 x = clamp((log2(max(color * kInset, 1e-10)) + 12.47393) / 16.5, 0, 1);
    vec3 encoded = (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
    return pow(max(encoded * inverse(kInset), 0), vec3(2.2));
}

vec3 toneMap(vec3 color) {
    if (has(kToneMapNeutral)) {
        color = toneMapNeutral(color);
    } else if (has(kToneMapAces)) {
        color = toneMapAces(color);
    } else if (has(kToneMapAgx)) {
        color = toneMapAgx(color);
    }
    return clamp(color, 0, 1);
}
