#ifndef VECTORS_GLSL
#define VECTORS_GLSL

vec3 normalizeOr(vec3 v, vec3 fallback) {
    float squared = dot(v, v);
    return squared > 1e-20 ? v * inversesqrt(squared) : fallback;
}

// Takes a normal and a tangent through a transform, and returns how much that scales lengths.
float turnFrame(mat3 axes, inout vec3 normal, inout vec4 tangent) {
    float scale = (length(axes[0]) + length(axes[1]) + length(axes[2])) / 3;
    axes /= max(scale, 1e-30);
    // The inverse transpose, but for its length, and it exists even for a flattened mesh.
    mat3 cofactors = mat3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1]));
    float handedness = dot(axes[0], cofactors[0]) < 0 ? -1 : 1;
    normal = cofactors * normal * handedness;
    normal *= inversesqrt(max(dot(normal, normal), 1e-30));
    tangent = vec4(axes * tangent.xyz, tangent.w * handedness);
    tangent.xyz *= inversesqrt(max(dot(tangent.xyz, tangent.xyz), 1e-30));
    return scale;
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
