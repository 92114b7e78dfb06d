#pragma once

#include <sconce/handle.hpp>
#include <sconce/math.hpp>

#include <cstdint>
#include <limits>
#include <optional>
#include <string>

namespace sconce {

/// The value of an index that refers to nothing.
inline constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();

enum class Filter : std::uint8_t { Linear, Nearest };
enum class MipFilter : std::uint8_t { Linear, Nearest, None };
enum class Wrap : std::uint8_t { Repeat, Mirror, Clamp };

struct Sampler {
    Filter magnify = Filter::Linear;
    Filter minify = Filter::Linear;
    MipFilter mip = MipFilter::Linear;
    Wrap wrapU = Wrap::Repeat;
    Wrap wrapV = Wrap::Repeat;

    bool operator==(const Sampler&) const = default;
};

/// How a material reads an image. Coordinates are scaled, then rotated, then offset.
struct TextureUse {
    std::uint32_t image = kNone; ///< Into SceneData::images.
    Sampler sampler;
    std::uint32_t uvSet = 0; ///< 0 or 1.
    Vec2 offset;
    float rotation = 0; ///< Radians, anticlockwise as the image is seen.
    Vec2 scale{1, 1};
    /// A flat texture of the renderer that is given this material, in place of `image`. The material follows its
    /// changes, and keeps it alive.
    TextureHandle texture;

    explicit operator bool() const { return image != kNone || texture; }
};

enum class AlphaMode : std::uint8_t { Opaque, Mask, Blend };

/// glTF's material and its extensions, with their meanings, texture channels and defaults. Colours are linear.
/// A texture multiplies the factor of the same name.
struct Material {
    std::string name;

    Vec4 baseColor{1, 1, 1, 1};
    TextureUse baseColorTexture;
    float metallic = 1;
    float roughness = 1;
    TextureUse metallicRoughnessTexture;
    float normalScale = 1;
    TextureUse normalTexture;
    float occlusionStrength = 1;
    TextureUse occlusionTexture;
    Vec3 emissive; ///< May exceed 1.
    TextureUse emissiveTexture;

    AlphaMode alphaMode = AlphaMode::Opaque;
    float alphaCutoff = 0.5F;
    bool doubleSided = false;
    bool unlit = false;
    float ior = 1.5F;

    struct Specular {
        float factor = 1;
        TextureUse texture;
        Vec3 color{1, 1, 1};
        TextureUse colorTexture;
    } specular;

    struct Clearcoat {
        float factor = 0;
        TextureUse texture;
        float roughness = 0;
        TextureUse roughnessTexture;
        float normalScale = 1;
        TextureUse normalTexture;
    } clearcoat;

    struct Sheen {
        Vec3 color;
        TextureUse colorTexture;
        float roughness = 0;
        TextureUse roughnessTexture;
    } sheen;

    struct Transmission {
        float factor = 0;
        TextureUse texture;
        float dispersion = 0; ///< 20 over the Abbe number.
    } transmission;

    struct DiffuseTransmission {
        float factor = 0;
        TextureUse texture;
        Vec3 color{1, 1, 1};
        TextureUse colorTexture;
    } diffuseTransmission;

    struct Volume {
        float thickness = 0; ///< In the mesh's own units. 0 is a thin wall.
        TextureUse thicknessTexture;
        float attenuationDistance = std::numeric_limits<float>::infinity(); ///< Metres.
        Vec3 attenuationColor{1, 1, 1};
    } volume;

    struct Iridescence {
        float factor = 0;
        TextureUse texture;
        float ior = 1.3F;
        float minThickness = 100; ///< Nanometres.
        float maxThickness = 400;
        TextureUse thicknessTexture;
    } iridescence;

    struct Anisotropy {
        float strength = 0;
        float rotation = 0; ///< Radians from the tangent towards the bitangent.
        TextureUse texture;
    } anisotropy;

    struct SpecularGlossiness {
        Vec3 specular{1, 1, 1};
        float glossiness = 1;
        TextureUse texture;
    };
    /// When set, it replaces metallic and roughness, and the base colour is the diffuse colour.
    std::optional<SpecularGlossiness> specularGlossiness;

    /// Multiplies `emissive`, for an animation that moves one of the two.
    float emissiveStrength = 1;
};

} // namespace sconce
