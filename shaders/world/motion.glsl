// How skies and liquids move their textures.

// Two layers on a flattened dome around the eye, the nearer (1) moving twice as fast.
vec2 skyUv(vec3 sight, float time, int layer) {
    vec3 way = sight * vec3(1, 3, -1);
    return way.xz * (378.0 / 128 / length(way)) + fract(time * (layer + 1) / 16);
}

// Vulkan promises a precise sine only from -pi to pi.
vec2 liquidUv(vec2 uv, float time) { return uv - sin(2 * kPi * fract(uv.yx / 2 + fract(time / (2 * kPi))) - kPi) / 8; }
