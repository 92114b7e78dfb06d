#pragma once

#include "gltf/document.hpp"
#include "gltf/textures.hpp"

#include <sconce/scene.hpp>

#include <array>

namespace sconce::gltf {

/// Which of the file's TEXCOORD sets go into a vertex's uv0 and uv1. A material may use any two.
using UvSources = std::array<std::uint32_t, 2>;

struct Materials {
    std::vector<Material> list;
    std::vector<UvSources> uvSources;
};

Materials readMaterials(const Document& document, Textures& textures);

/// Once the images and animations are in: puts each material's emissive strength into its colour, unless either moves.
void settleEmission(const Json& root, SceneData& scene);

} // namespace sconce::gltf
