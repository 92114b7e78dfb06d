// How a Surface is read from a material's factors and textures.
// The includer declares `material`, and `vec4 sampleAt(uint reference, vec2 uv)`.

vec4 texel(TextureData use, vec4 uvs, vec4 otherwise) {
    if (has(kBare) || use.reference == kNoTexture) {
        return otherwise;
    }
    vec2 uv = uvs.xy;
    if (has(kMappedUvs)) {
        vec3 chosen = vec3(use.uvSet == 0 ? uvs.xy : uvs.zw, 1);
        uv = vec2(dot(use.uRow, chosen), dot(use.vRow, chosen));
    }
    vec4 found = sampleAt(use.reference, uv);
    return has(kMappedUvs) ? decodeTexel(use.reference, found) : found;
}

vec4 texel(TextureData use, Geometry geometry) { return texel(use, geometry.uvs, vec4(1)); }

vec4 baseColorAt(Geometry geometry) { return material.baseColor * (has(kBare) ? vec4(1) : geometry.color * texel(material.baseColorTexture, geometry)); }

// Tangent, bitangent and normal, all turned over on the back. Without tangents the first two are zero.
mat3 tangentFrame(Geometry geometry) {
    vec3 normal = normalizeOr(geometry.normal, vec3(0, 0, 1));
    vec3 tangent = has(kBare) ? vec3(0) : normalizeOr(geometry.tangent.xyz - normal * dot(normal, geometry.tangent.xyz), vec3(0));
    return mat3(tangent, has(kBare) ? vec3(0) : cross(normal, tangent) * sign(geometry.tangent.w), normal) * geometry.side;
}

vec3 mappedNormal(TextureData use, float scale, vec4 uvs, mat3 frame) {
    vec3 bump = texel(use, uvs, vec4(0.5, 0.5, 1, 1)).xyz * 2 - 1;
    return normalizeOr(frame * (bump * vec3(scale, scale, 1)), frame[2]);
}

void readBase(Geometry geometry, inout Surface s) {
    vec4 packed = texel(material.metallicRoughnessTexture, geometry);
    // Most files pack occlusion into the same texture.
    bool together = !has(kMappedUvs) && material.occlusionTexture.reference == material.metallicRoughnessTexture.reference;
    s.occlusion = mix(1, together ? packed.r : texel(material.occlusionTexture, geometry).r, material.occlusionStrength);
    s.ior = material.ior;
    s.f0 = vec3((s.ior - 1) / (s.ior + 1));
    s.f0 *= s.f0;
    s.f90 = 1;
    s.metallic = material.metallic * packed.b;
    s.roughness = material.roughness * packed.g;
    if (has(kSpecularGlossiness)) {
        s.f0 = material.specularColor * packed.rgb;
        s.metallic = 0;
        s.roughness = 1 - (1 - material.roughness) * packed.a;
    } else if (has(kSpecular)) {
        s.f90 = material.specular * texel(material.specularTexture, geometry).a;
        s.f0 = min(s.f0 * material.specularColor * texel(material.specularColorTexture, geometry).rgb, 1) * s.f90;
    }
}

void readLayers(Geometry geometry, mat3 frame, inout Surface s) {
    if (has(kClearcoat)) {
        s.clearcoat = material.clearcoat * texel(material.clearcoatTexture, geometry).r;
        s.clearcoatRoughness = material.clearcoatRoughness * texel(material.clearcoatRoughnessTexture, geometry).g;
        s.clearcoatNormal = mappedNormal(material.clearcoatNormalTexture, material.clearcoatNormalScale, geometry.uvs, frame);
    }
    if (has(kSheen)) {
        s.sheenColor = material.sheenColor * texel(material.sheenColorTexture, geometry).rgb;
        s.sheenRoughness = max(material.sheenRoughness * texel(material.sheenRoughnessTexture, geometry).a, kLeastSheenRoughness);
    }
    if (has(kIridescence)) {
        s.iridescence = material.iridescence * texel(material.iridescenceTexture, geometry).r;
        s.iridescenceIor = material.iridescenceIor;
        s.iridescenceThickness = mix(material.iridescenceThickness.x, material.iridescenceThickness.y,
                                     texel(material.iridescenceThicknessTexture, geometry).g);
    }
    if (has(kAnisotropy)) {
        vec3 painted = texel(material.anisotropyTexture, geometry.uvs, vec4(1, 0.5, 1, 1)).rgb;
        vec2 turn = material.anisotropyDirection;
        vec3 along = frame * vec3(mat2(turn.x, turn.y, -turn.y, turn.x) * (painted.xy * 2 - 1), 0);
        s.anisotropyTangent = normalizeOr(along - s.normal * dot(along, s.normal), vec3(0));
        s.anisotropy = s.anisotropyTangent == vec3(0) ? 0 : material.anisotropy * painted.b;
    }
}

void readInterior(Geometry geometry, inout Surface s) {
    s.transmission = has(kTransmission) ? material.transmission * texel(material.transmissionTexture, geometry).r : 0;
    s.diffuseTransmission = 0;
    if (has(kDiffuseTransmission)) {
        s.diffuseTransmission = material.diffuseTransmission * texel(material.diffuseTransmissionTexture, geometry).a;
        s.diffuseTransmissionColor = material.diffuseTransmissionColor * texel(material.diffuseTransmissionColorTexture, geometry).rgb;
    }
    if (has(kTransmission | kDiffuseTransmission)) {
        s.thickness = material.thickness * texel(material.thicknessTexture, geometry).g;
    }
}

Surface readSurface(Geometry geometry) {
    Surface s;
    vec4 color = baseColorAt(geometry);
    s.baseColor = color.rgb;
    s.alpha = color.a;
    s.emissive = material.emissive * texel(material.emissiveTexture, geometry).rgb;
    if (has(kUnlit)) {
        return s;
    }
    mat3 frame = tangentFrame(geometry);
    s.smoothNormal = frame[2];
    s.normal = mappedNormal(material.normalTexture, material.normalScale, geometry.uvs, frame);
    readBase(geometry, s);
    readLayers(geometry, frame, s);
    readInterior(geometry, s);
    return s;
}
