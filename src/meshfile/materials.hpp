#pragma once

#include "base/math.hpp"
#include "meshfile/reading.hpp"

namespace sconce::meshfile {

/// The grey of a surface that is given no colour.
inline constexpr float kUncolored = 0.5F;

struct TextureMap {
    /// From the model's folder. Empty when there is no map.
    std::string file;
    /// Tried when there is no such file.
    std::string otherSpelling;
    glm::vec2 offset{0};
    glm::vec2 scale{1};
    bool clamped = false;
    float bumpStrength = 1;
};

/// A material as an MTL file describes it. The defaults are for a model that has none.
struct Surface {
    std::string name;
    std::optional<glm::vec3> diffuse;
    std::optional<glm::vec3> emissive;
    bool hasHighlights = true;
    std::optional<float> shininess;
    std::optional<float> roughness;
    std::optional<float> metallic;
    std::optional<float> opacity;
    std::optional<float> transparency;
    float ior = 1.5F;
    float clearcoat = 0;
    float clearcoatRoughness = 0;

    TextureMap diffuseMap;
    TextureMap opacityMap;
    TextureMap emissiveMap;
    TextureMap roughnessMap;
    TextureMap metallicMap;
    /// Normals or heights: files use the same keywords for both.
    TextureMap bumpMap;
};

/// Gives the scene a material for each surface, and their images.
void makeMaterials(const std::vector<Surface>& surfaces, const Reading& reading, SceneData& scene);

/// For a part that names none.
Material plainMaterial(float grey);

} // namespace sconce::meshfile
