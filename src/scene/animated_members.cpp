#include "scene/animated_members.hpp"

#include "base/math.hpp"
#include "scene/animation.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace sconce {
namespace {

/// A float or a vector within an object. Empty when there is none.
using Field = std::span<std::byte>;

struct NamedField {
    template <class Floats>
    NamedField(std::string_view path, Floats& floats)
        : name(path), field(std::as_writable_bytes(std::span(&floats, 1))) {}

    std::string_view name;
    Field field;
};

Field fieldNamed(std::string_view name, std::initializer_list<NamedField> fields) {
    const auto* found = std::ranges::find(fields, name, &NamedField::name);
    return found == fields.end() ? Field() : found->field;
}

bool takePrefix(std::string_view& text, std::string_view prefix) {
    const bool found = text.starts_with(prefix);
    text.remove_prefix(found ? prefix.size() : 0);
    return found;
}

TextureUse* textureNamed(Material& m, std::string_view name) {
    const std::array<std::pair<std::string_view, TextureUse*>, 21> slots{
        {{"pbrMetallicRoughness/baseColorTexture", &m.baseColorTexture},
         {"pbrMetallicRoughness/metallicRoughnessTexture", &m.metallicRoughnessTexture},
         {"normalTexture", &m.normalTexture},
         {"occlusionTexture", &m.occlusionTexture},
         {"emissiveTexture", &m.emissiveTexture},
         {"specular/specularTexture", &m.specular.texture},
         {"specular/specularColorTexture", &m.specular.colorTexture},
         {"clearcoat/clearcoatTexture", &m.clearcoat.texture},
         {"clearcoat/clearcoatRoughnessTexture", &m.clearcoat.roughnessTexture},
         {"clearcoat/clearcoatNormalTexture", &m.clearcoat.normalTexture},
         {"sheen/sheenColorTexture", &m.sheen.colorTexture},
         {"sheen/sheenRoughnessTexture", &m.sheen.roughnessTexture},
         {"transmission/transmissionTexture", &m.transmission.texture},
         {"diffuse_transmission/diffuseTransmissionTexture", &m.diffuseTransmission.texture},
         {"diffuse_transmission/diffuseTransmissionColorTexture", &m.diffuseTransmission.colorTexture},
         {"volume/thicknessTexture", &m.volume.thicknessTexture},
         {"iridescence/iridescenceTexture", &m.iridescence.texture},
         {"iridescence/iridescenceThicknessTexture", &m.iridescence.thicknessTexture},
         {"anisotropy/anisotropyTexture", &m.anisotropy.texture},
         {"pbrSpecularGlossiness/diffuseTexture", &m.baseColorTexture},
         {"pbrSpecularGlossiness/specularGlossinessTexture",
          m.specularGlossiness ? &m.specularGlossiness->texture : nullptr}}};
    const auto* found = std::ranges::find(slots, name, &std::pair<std::string_view, TextureUse*>::first);
    return found == slots.end() ? nullptr : found->second;
}

Field fieldOf(Material& m, std::string_view member) {
    constexpr std::string_view kTransform = "/extensions/KHR_texture_transform/";
    takePrefix(member, "extensions/KHR_materials_");
    if (const std::size_t at = member.find(kTransform); at != std::string_view::npos) {
        TextureUse* use = textureNamed(m, member.substr(0, at));
        return use ? fieldNamed(member.substr(at + kTransform.size()),
                                {{"offset", use->offset}, {"rotation", use->rotation}, {"scale", use->scale}})
                   : Field();
    }
    if (m.specularGlossiness && takePrefix(member, "pbrSpecularGlossiness/")) {
        return fieldNamed(member, {{"diffuseFactor", m.baseColor},
                                   {"specularFactor", m.specularGlossiness->specular},
                                   {"glossinessFactor", m.specularGlossiness->glossiness}});
    }
    return fieldNamed(member, {{"pbrMetallicRoughness/baseColorFactor", m.baseColor},
                               {"pbrMetallicRoughness/metallicFactor", m.metallic},
                               {"pbrMetallicRoughness/roughnessFactor", m.roughness},
                               {"alphaCutoff", m.alphaCutoff},
                               {"emissiveFactor", m.emissive},
                               {"normalTexture/scale", m.normalScale},
                               {"occlusionTexture/strength", m.occlusionStrength},
                               {"emissive_strength/emissiveStrength", m.emissiveStrength},
                               {"ior/ior", m.ior},
                               {"specular/specularFactor", m.specular.factor},
                               {"specular/specularColorFactor", m.specular.color},
                               {"clearcoat/clearcoatFactor", m.clearcoat.factor},
                               {"clearcoat/clearcoatRoughnessFactor", m.clearcoat.roughness},
                               {"clearcoat/clearcoatNormalTexture/scale", m.clearcoat.normalScale},
                               {"sheen/sheenColorFactor", m.sheen.color},
                               {"sheen/sheenRoughnessFactor", m.sheen.roughness},
                               {"transmission/transmissionFactor", m.transmission.factor},
                               {"dispersion/dispersion", m.transmission.dispersion},
                               {"diffuse_transmission/diffuseTransmissionFactor", m.diffuseTransmission.factor},
                               {"diffuse_transmission/diffuseTransmissionColorFactor", m.diffuseTransmission.color},
                               {"volume/thicknessFactor", m.volume.thickness},
                               {"volume/attenuationDistance", m.volume.attenuationDistance},
                               {"volume/attenuationColor", m.volume.attenuationColor},
                               {"iridescence/iridescenceFactor", m.iridescence.factor},
                               {"iridescence/iridescenceIor", m.iridescence.ior},
                               {"iridescence/iridescenceThicknessMinimum", m.iridescence.minThickness},
                               {"iridescence/iridescenceThicknessMaximum", m.iridescence.maxThickness},
                               {"anisotropy/anisotropyStrength", m.anisotropy.strength},
                               {"anisotropy/anisotropyRotation", m.anisotropy.rotation}});
}

Field fieldOf(Light& light, std::string_view member) {
    return fieldNamed(member, {{"color", light.color},
                               {"intensity", light.intensity},
                               {"range", light.range},
                               {"spot/innerConeAngle", light.innerConeAngle},
                               {"spot/outerConeAngle", light.outerConeAngle}});
}

Field fieldOf(Viewpoint& viewpoint, std::string_view member) {
    Camera& camera = viewpoint.camera;
    return fieldNamed(member, {{"perspective/yfov", camera.fieldOfView},
                               {"perspective/aspectRatio", viewpoint.aspect},
                               {"perspective/znear", camera.nearDistance},
                               {"perspective/zfar", camera.farDistance},
                               {"orthographic/xmag", viewpoint.orthographicWidth},
                               {"orthographic/ymag", camera.orthographicHeight},
                               {"orthographic/znear", camera.nearDistance},
                               {"orthographic/zfar", camera.farDistance}});
}

using Value = std::array<float, 4>;

Value valueAt(const PropertyChannel& channel, float time) {
    const KeyFrames keys(channel);
    Value value{};
    keys.sample(time, std::span(value).first(std::min(keys.components(), value.size())));
    return value;
}

void store(Field field, const Value& value) {
    std::ranges::copy(std::as_bytes(std::span(value)).first(field.size()), field.begin());
}

} // namespace

std::uint32_t morphWeightOf(std::string_view member) {
    constexpr std::uint32_t kMostTargets = 65536;
    std::uint32_t index = kNone;
    const char* end = std::to_address(member.end());
    const bool named = takePrefix(member, "weights/");
    return named && std::from_chars(std::to_address(member.begin()), end, index).ptr == end && index < kMostTargets
               ? index
               : kNone;
}

std::size_t componentsOfMember(AnimatedObject object, std::string_view member) {
    const auto components = [&](auto example) { return fieldOf(example, member).size() / sizeof(float); };
    switch (object) {
    case AnimatedObject::Material: return components(Material{.specularGlossiness = Material::SpecularGlossiness{}});
    case AnimatedObject::Light: return components(Light{});
    case AnimatedObject::Viewpoint: return components(Viewpoint{});
    default: return member == kVisibleMember || morphWeightOf(member) != kNone ? 1 : 0;
    }
}

std::span<const PropertyChannel> propertiesAt(const SceneData& scene, const Pose& pose) {
    return pose.animation && *pose.animation < scene.animations.size()
               ? std::span(scene.animations[*pose.animation].properties)
               : std::span<const PropertyChannel>();
}

bool animates(const SceneData& scene, const Pose& pose, AnimatedObject object) {
    return std::ranges::count(propertiesAt(scene, pose), object, &PropertyChannel::object) > 0;
}

void animate(Material& material, const PropertyChannel& channel, float time) {
    store(fieldOf(material, channel.member), valueAt(channel, time));
}

void animate(Light& light, const PropertyChannel& channel, float time) {
    store(fieldOf(light, channel.member), valueAt(channel, time));
}

void animate(Viewpoint& viewpoint, const PropertyChannel& channel, float time) {
    Value value = valueAt(channel, time);
    if (channel.member.ends_with("yfov")) {
        value[0] = glm::degrees(value[0]);
    } else if (channel.member.ends_with("mag")) {
        value[0] = 2 * std::abs(value[0]);
    }
    store(fieldOf(viewpoint, channel.member), value);
}

std::vector<Light> lightsAt(const SceneData& scene, const Pose& pose) {
    std::vector<Light> lights = scene.lights;
    for (const PropertyChannel& channel : propertiesAt(scene, pose)) {
        if (channel.object == AnimatedObject::Light) {
            animate(lights[channel.index], channel, pose.time);
        }
    }
    return lights;
}

std::vector<Material> atTheirFullest(std::vector<Material> materials, std::span<const Animation> animations) {
    // No factor or transform has this for its default, and it turns on every feature that a factor can.
    constexpr Value kInUse{0.5F, 0.5F, 0.5F, 0.5F};
    for (const Animation& animation : animations) {
        for (const PropertyChannel& channel : animation.properties) {
            if (channel.object == AnimatedObject::Material) {
                store(fieldOf(materials[channel.index], channel.member), kInUse);
            }
        }
    }
    return materials;
}

} // namespace sconce
