#include "gltf/materials.hpp"

#include "base/math.hpp"

#include <algorithm>

namespace sconce::gltf {
namespace {

class MaterialReader {
public:
    MaterialReader(const Json& json, Textures& textures) : json_(json), textures_(textures) {
        readCore();
        readSpecularGlossiness();
        readReflection();
        readTransmission();
    }

    /// Hands over the material, with its textures renumbered to use UV sets 0 and 1.
    void addTo(Materials& materials, Warnings& warnings) {
        std::vector<std::uint32_t> sets;
        for (const TextureUse* use : uses_) {
            if (std::ranges::count(sets, use->uvSet) == 0) {
                sets.push_back(use->uvSet);
            }
        }
        if (sets.size() > 2) {
            warnings.note("{}: uses {} UV sets; those after the first two are replaced by the first", json_.place(),
                          sets.size());
        }
        UvSources sources{0, 1};
        if (std::ranges::any_of(sets, [](std::uint32_t set) { return set > 1; })) {
            sources = {sets.front(), sets[sets.size() > 1 ? 1 : 0]};
            for (TextureUse* use : uses_) {
                use->uvSet = use->uvSet == sources[1] ? 1 : 0;
            }
        }
        materials.list.push_back(std::move(material_));
        materials.uvSources.push_back(sources);
    }

private:
    void read(TextureUse& use, const Json& owner, std::string_view key) {
        use = textures_.use(owner.object(key));
        if (use) {
            uses_.push_back(&use);
        }
    }

    void readCore() {
        Material& m = material_;
        m.name = json_.name();
        const Json pbr = json_.object("pbrMetallicRoughness");
        if (!json_.extension("KHR_materials_pbrSpecularGlossiness")) {
            m.baseColor = pbr.vector("baseColorFactor", m.baseColor);
            m.metallic = pbr.number("metallicFactor", m.metallic);
            m.roughness = pbr.number("roughnessFactor", m.roughness);
            read(m.baseColorTexture, pbr, "baseColorTexture");
            read(m.metallicRoughnessTexture, pbr, "metallicRoughnessTexture");
        }
        read(m.normalTexture, json_, "normalTexture");
        m.normalScale = json_.object("normalTexture").number("scale", 1);
        read(m.occlusionTexture, json_, "occlusionTexture");
        m.occlusionStrength = json_.object("occlusionTexture").number("strength", 1);
        read(m.emissiveTexture, json_, "emissiveTexture");
        m.emissive = json_.vector("emissiveFactor", m.emissive);
        m.emissiveStrength = json_.extension("KHR_materials_emissive_strength").number("emissiveStrength", 1);

        const std::string_view alphaMode = json_.text("alphaMode", "OPAQUE");
        if (alphaMode == "MASK") {
            m.alphaMode = AlphaMode::Mask;
        } else if (alphaMode == "BLEND") {
            m.alphaMode = AlphaMode::Blend;
        }
        m.alphaCutoff = json_.number("alphaCutoff", m.alphaCutoff);
        m.doubleSided = json_.flag("doubleSided", false);
        m.unlit = static_cast<bool>(json_.extension("KHR_materials_unlit"));
        m.ior = json_.extension("KHR_materials_ior").number("ior", m.ior);
    }

    void readSpecularGlossiness() {
        if (const Json json = json_.extension("KHR_materials_pbrSpecularGlossiness")) {
            material_.baseColor = json.vector("diffuseFactor", material_.baseColor);
            read(material_.baseColorTexture, json, "diffuseTexture");
            material_.specularGlossiness = {.specular = json.vector("specularFactor", Vec3{1, 1, 1}),
                                            .glossiness = json.number("glossinessFactor", 1)};
            read(material_.specularGlossiness->texture, json, "specularGlossinessTexture");
        }
    }

    void readReflection() {
        Material& m = material_;
        if (const Json json = json_.extension("KHR_materials_specular")) {
            m.specular.factor = json.number("specularFactor", m.specular.factor);
            m.specular.color = json.vector("specularColorFactor", m.specular.color);
            read(m.specular.texture, json, "specularTexture");
            read(m.specular.colorTexture, json, "specularColorTexture");
        }
        if (const Json json = json_.extension("KHR_materials_clearcoat")) {
            m.clearcoat.factor = json.number("clearcoatFactor", 0);
            m.clearcoat.roughness = json.number("clearcoatRoughnessFactor", 0);
            m.clearcoat.normalScale = json.object("clearcoatNormalTexture").number("scale", 1);
            read(m.clearcoat.texture, json, "clearcoatTexture");
            read(m.clearcoat.roughnessTexture, json, "clearcoatRoughnessTexture");
            read(m.clearcoat.normalTexture, json, "clearcoatNormalTexture");
        }
        if (const Json json = json_.extension("KHR_materials_sheen")) {
            m.sheen.color = json.vector("sheenColorFactor", m.sheen.color);
            m.sheen.roughness = json.number("sheenRoughnessFactor", 0);
            read(m.sheen.colorTexture, json, "sheenColorTexture");
            read(m.sheen.roughnessTexture, json, "sheenRoughnessTexture");
        }
        if (const Json json = json_.extension("KHR_materials_iridescence")) {
            m.iridescence.factor = json.number("iridescenceFactor", 0);
            m.iridescence.ior = json.number("iridescenceIor", m.iridescence.ior);
            m.iridescence.minThickness = json.number("iridescenceThicknessMinimum", m.iridescence.minThickness);
            m.iridescence.maxThickness = json.number("iridescenceThicknessMaximum", m.iridescence.maxThickness);
            read(m.iridescence.texture, json, "iridescenceTexture");
            read(m.iridescence.thicknessTexture, json, "iridescenceThicknessTexture");
        }
        if (const Json json = json_.extension("KHR_materials_anisotropy")) {
            m.anisotropy.strength = json.number("anisotropyStrength", 0);
            m.anisotropy.rotation = json.number("anisotropyRotation", 0);
            read(m.anisotropy.texture, json, "anisotropyTexture");
        }
    }

    void readTransmission() {
        Material& m = material_;
        if (const Json json = json_.extension("KHR_materials_transmission")) {
            m.transmission.factor = json.number("transmissionFactor", 0);
            m.transmission.dispersion = json_.extension("KHR_materials_dispersion").number("dispersion", 0);
            read(m.transmission.texture, json, "transmissionTexture");
        }
        if (const Json json = json_.extension("KHR_materials_diffuse_transmission")) {
            m.diffuseTransmission.factor = json.number("diffuseTransmissionFactor", 0);
            m.diffuseTransmission.color = json.vector("diffuseTransmissionColorFactor", m.diffuseTransmission.color);
            read(m.diffuseTransmission.texture, json, "diffuseTransmissionTexture");
            read(m.diffuseTransmission.colorTexture, json, "diffuseTransmissionColorTexture");
        }
        if (const Json json = json_.extension("KHR_materials_volume")) {
            m.volume.thickness = json.number("thicknessFactor", 0);
            m.volume.attenuationDistance = json.distance("attenuationDistance", m.volume.attenuationDistance);
            m.volume.attenuationColor = json.vector("attenuationColor", m.volume.attenuationColor);
            read(m.volume.thicknessTexture, json, "thicknessTexture");
        }
    }

    const Json& json_;
    Textures& textures_;
    Material material_;
    std::vector<TextureUse*> uses_;
};

} // namespace

Materials readMaterials(const Document& document, Textures& textures) {
    Materials materials;
    for (const Json& json : document.root.objects("materials")) {
        MaterialReader(json, textures).addTo(materials, document.warnings);
    }
    return materials;
}

void settleEmission(const Json& root, SceneData& scene) {
    std::vector<bool> animated(scene.materials.size());
    for (const Animation& animation : scene.animations) {
        for (const PropertyChannel& channel : animation.properties) {
            if (channel.object == AnimatedObject::Material &&
                (channel.member == "emissiveFactor" || channel.member.ends_with("emissiveStrength"))) {
                animated[channel.index] = true;
            }
        }
    }
    const std::vector<Json> json = root.objects("materials");
    for (std::size_t i = 0; i < json.size(); ++i) {
        Material& m = scene.materials[i];
        // The factor only scales the texture, so without that the whole surface would glow.
        if (json[i].object("emissiveTexture") && !m.emissiveTexture) {
            m.emissiveStrength = 0;
        }
        if (!animated[i]) {
            m.emissive = toApi(toGlm(m.emissive) * std::exchange(m.emissiveStrength, 1));
        }
    }
}

} // namespace sconce::gltf
