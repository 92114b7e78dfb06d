// Reads the occlusion pass's result: how much diffuse light, and how much mirrored light, reaches a point.

vec2 ambientVisibility(vec3 position, vec2 pixel) {
    if (view.occlusion == kNoTexture) {
        return vec2(1);
    }
    float depth = dot(view.occlusionDepthPlane, vec4(position, 1));
    vec2 uv = pixel / view.targetSize;
    vec4 blended = textureLod(TEXTURE(view.occlusion), uv, 0);
    if (abs(blended.z - depth) < 0.25 * blended.w) {
        return blended.xy;
    }
    // At an edge, only those of the four texels that are on this surface count.
    ivec2 size = textureSize(textures[view.occlusion & kSlotMask], 0);
    vec3 sum = vec3(1e-3);
    for (int i = 0; i < 4; ++i) {
        ivec2 at = clamp(ivec2(floor(uv * size - 0.5)) + ivec2(i % 2, i / 2), ivec2(0), size - 1);
        vec4 texel = texelFetch(textures[view.occlusion & kSlotMask], at, 0);
        sum += abs(texel.z - depth) < texel.w ? vec3(texel.xy, 1) : vec3(0);
    }
    return sum.xy / sum.z;
}
