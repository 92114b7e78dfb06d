vec3 panoramaLight(uint panorama, vec3 direction) {
    float turn = direction.xz == vec2(0) ? 0 : atan(direction.z, direction.x);
    vec2 uv = vec2(0.5 + turn / (2 * kPi), acos(clamp(direction.y, -1, 1)) / kPi);
    return textureLod(TEXTURE(panorama), uv, 0).rgb * view.environmentScale;
}
