#include "meshfile/materials.hpp"

#include "meshfile/pictures.hpp"

namespace sconce::meshfile {
namespace {

TextureUse placed(std::uint32_t image, const TextureMap& map) {
    const Wrap wrap = map.clamped ? Wrap::Clamp : Wrap::Repeat;
    // The file's V runs up, and the scene's runs down.
    return {.image = image,
            .sampler = {.wrapU = wrap, .wrapV = wrap},
            .offset = {map.offset.x, 1 - map.scale.y - map.offset.y},
            .scale = toApi(map.scale)};
}

float opacityOf(const Surface& surface) {
    return surface.opacity.value_or(1 - surface.transparency.value_or(0));
}

void setBaseColor(const Surface& surface, float opacity, Pictures& pictures, Material& material) {
    const Pictures::Colors colors = pictures.colors(surface.diffuseMap, surface.opacityMap);
    const bool hasColorMap = pictures.has(surface.diffuseMap);
    // Most programs write the colour that the map replaced, and some write black.
    material.baseColor =
        toApi(glm::vec4(hasColorMap ? glm::vec3(1) : surface.diffuse.value_or(glm::vec3(kUncolored)), opacity));
    material.baseColorTexture = placed(colors.image, hasColorMap ? surface.diffuseMap : surface.opacityMap);
    material.alphaMode = opacity < 1 ? AlphaMode::Blend : colors.alphaMode;
}

void setFinish(const Surface& surface, Pictures& pictures, Material& material) {
    // The inverse of Blender's export, which is where most of these files come from.
    if (surface.shininess) {
        material.roughness = 1 - std::sqrt(*surface.shininess / 1000);
    }
    const bool hasRoughnessMap = pictures.has(surface.roughnessMap);
    material.roughness = hasRoughnessMap ? 1 : surface.roughness.value_or(material.roughness);
    material.metallic = pictures.has(surface.metallicMap) ? 1 : surface.metallic.value_or(0);
    material.metallicRoughnessTexture = placed(pictures.metallicRoughness(surface.metallicMap, surface.roughnessMap),
                                               hasRoughnessMap ? surface.roughnessMap : surface.metallicMap);
    material.specular.factor = surface.hasHighlights || surface.roughness || hasRoughnessMap ? 1 : 0;
    material.ior = surface.ior;
    material.clearcoat.factor = surface.clearcoat;
    material.clearcoat.roughness = surface.clearcoatRoughness;
    material.normalTexture = placed(pictures.normals(surface.bumpMap), surface.bumpMap);
    material.normalScale = surface.bumpMap.bumpStrength;
}

void setEmission(const Surface& surface, Pictures& pictures, Material& material) {
    material.emissiveTexture = placed(pictures.unchanged(surface.emissiveMap), surface.emissiveMap);
    const glm::vec3 color = surface.emissive.value_or(glm::vec3(0));
    if (surface.emissiveMap.file.empty()) {
        material.emissive = toApi(color);
    } else if (material.emissiveTexture) {
        material.emissive = toApi(color == glm::vec3(0) ? glm::vec3(1) : color);
    }
}

} // namespace

Material plainMaterial(float grey) {
    // These formats do not promise a winding, so both sides are drawn.
    return {.baseColor = {grey, grey, grey, 1}, .metallic = 0, .roughness = 0.5F, .doubleSided = true};
}

void makeMaterials(const std::vector<Surface>& surfaces, const Reading& reading, SceneData& scene) {
    reading.reserve(scene.materials, surfaces.size());
    std::vector<const TextureMap*> maps;
    for (const Surface& s : surfaces) {
        maps.insert(maps.end(),
                    {&s.diffuseMap, &s.opacityMap, &s.emissiveMap, &s.roughnessMap, &s.metallicMap, &s.bumpMap});
    }
    Pictures pictures(maps, reading);

    const bool invisible =
        !surfaces.empty() && std::ranges::all_of(surfaces, [](const Surface& s) { return opacityOf(s) == 0; });
    if (invisible) {
        reading.warnings.add(
            "every material is wholly transparent, as when an exporter confuses d and Tr, so they are drawn opaque");
    }
    for (const Surface& surface : surfaces) {
        Material& material = scene.materials.emplace_back(plainMaterial(kUncolored));
        material.name = surface.name;
        setBaseColor(surface, invisible ? 1 : opacityOf(surface), pictures, material);
        setFinish(surface, pictures, material);
        setEmission(surface, pictures, material);
    }
    scene.images = pictures.takeImages();
}

} // namespace sconce::meshfile
