// Reads the shadow atlas.

// The nearest cascade that holds the point, or the face of a cube that it is seen through.
uint shadowMapFor(LightData light, vec3 position, vec3 toLight) {
    uint map = 0;
    if (light.shadowCount == kCubeFaces) {
        vec3 size = abs(toLight);
        map = size.x == largest(size) ? uint(toLight.x > 0) : size.y == largest(size) ? 2 + uint(toLight.y > 0) : 4 + uint(toLight.z < 0);
    } else if (light.shadowCount == kCascades) {
        for (; map + 1 < kCascades; ++map) {
            vec3 clip = (shadows[light.firstShadow + map].toClip * vec4(position, 1)).xyz;
            if (max(abs(clip.x), abs(clip.y)) < 1 - 10 / shadows[light.firstShadow].side && clip.z > 0) {
                break;
            }
        }
    }
    return light.firstShadow + map;
}

float unshadowedShare(LightData light, vec3 position, vec3 normal, vec3 toLight) {
    ShadowData map = shadows[shadowMapFor(light, position, toLight)];

    // The filter reaches two texels, so the point is lifted until its own surface is that far below it.
    float texel = map.texelWidth * (map.toClip * vec4(position, 1)).w;
    float cosine = dot(normal, toLight);
    vec3 lift = normal * sign(cosine) * 2.4 * sqrt(max(1 - cosine * cosine, 0)) + toLight;
    vec4 clip = map.toClip * vec4(position + lift * texel, 1);
    vec3 seen = clip.xyz / clip.w;
    if (clip.w <= 0 || max(abs(seen.x), abs(seen.y)) > 1 || seen.z < 0) {
        return 1;
    }

    // A box three texels wide, from four gathers.
    vec2 at = clamp((seen.xy * 0.5 + 0.5) * map.side, 2, map.side - 2) + map.corner - 0.5;
    vec2 part = fract(at);
    vec2 toUv = 1.0 / textureSize(textures[view.shadowAtlas & kSlotMask], 0);
    float lit = 0;
    for (int i = 0; i < 4; ++i) {
        vec2 x = i % 2 == 0 ? vec2(1 - part.x, 1) : vec2(1, part.x);
        vec2 y = i / 2 == 0 ? vec2(1 - part.y, 1) : vec2(1, part.y);
        vec4 nearest = textureGather(TEXTURE(view.shadowAtlas), (floor(at) + 2 * vec2(i % 2, i / 2)) * toUv);
        lit += dot(step(nearest, vec4(seen.z)), x.xyyx * y.yyxx);
    }
    return lit / 9;
}
