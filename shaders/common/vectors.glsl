#ifndef VECTORS_GLSL
#define VECTORS_GLSL

vec3 normalizeOr(vec3 v, vec3 fallback) {
    float squared = dot(v, v);
    return squared > 1e-20 ? v * inversesqrt(squared) : fallback;
}

// From 0 to 1, and different for each pixel in any square of four by four.
float orderedNoise(vec2 pixel) {
    uvec2 p = uvec2(pixel);
    uint mixed = p.x ^ p.y;
    return (((mixed & 1) << 3 | (p.y & 1) << 2 | (mixed & 2) | (p.y & 2) >> 1) + 0.5) / 16;
}

// The alpha of a particle or a decal that has no texture.
float softSpot(vec2 uv) {
    float inside = max(1 - 4 * dot(uv - 0.5, uv - 0.5), 0);
    return inside * inside;
}

#endif
