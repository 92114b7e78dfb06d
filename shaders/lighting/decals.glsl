#include "common/shading_table.glsl"

// A decal's picture at one point of a surface.
struct Projected {
    vec2 uv;
    vec2 uvAcross;
    vec2 uvDown;
    // 0 outside its box. It fades towards the box's ends, and where the surface turns away.
    float share;
};

// `across` and `down` are the position's derivatives, which cannot be taken inside a loop that pixels leave in turn.
Projected project(DecalData decal, vec3 position, vec3 across, vec3 down, vec3 normal) {
    const vec2 kUpright = vec2(1, -1);
    vec3 inBox = vec4(position, 1) * decal.toBox;
    float share = smoothstep(0.1, 0.35, dot(normal, normalize(decal.toBox[2].xyz))) * (1 - smoothstep(0.4, 0.5, abs(inBox.z)));
    return Projected(inBox.xy * kUpright + 0.5, (vec4(across, 0) * decal.toBox).xy * kUpright, (vec4(down, 0) * decal.toBox).xy * kUpright,
                     max(abs(inBox.x), abs(inBox.y)) < 0.5 ? share : 0);
}

vec4 projectedTexel(uint reference, Projected at) {
    return decodeTexel(reference, textureGrad(VARYING_TEXTURE(reference), at.uv, at.uvAcross, at.uvDown));
}

vec4 decalColor(DecalData decal, Projected at) {
    vec4 texel = decal.image == kNoTexture ? vec4(1, 1, 1, softSpot(at.uv)) : projectedTexel(decal.image, at);
    return decal.color * texel * vec4(1, 1, 1, at.share);
}

// Returns the share of the surface that they leave bare.
float applyDecals(vec3 position, vec3 smoothNormal, inout vec3 color, inout vec3 normal, inout float roughness) {
    vec3 across = dFdx(position);
    vec3 down = dFdy(position);
    uvec2 list = listAround(view.decalGrid, position);
    float bare = 1;
    for (uint i = 0; i < list.y; ++i) {
        DecalData decal = decals[gridWords[list.x + i]];
        Projected at = project(decal, position, across, down, smoothNormal);
        if (at.share > 0) {
            vec4 paint = decalColor(decal, at);
            color = mix(color, paint.rgb, paint.a);
            roughness = mix(roughness, decal.roughness, paint.a);
            bare *= 1 - paint.a;
            if (decal.normalMap != kNoTexture) {
                vec3 tangent = normalizeOr(cross(decal.toBox[1].xyz, smoothNormal), vec3(0));
                vec3 bumped = mat3(tangent, cross(smoothNormal, tangent), smoothNormal) * (projectedTexel(decal.normalMap, at).xyz * 2 - 1);
                normal = normalizeOr(mix(normal, bumped, paint.a), normal);
            }
        }
    }
    return bare;
}
