#pragma once

#include "base/math.hpp"
#include "gltf/document.hpp"

#include <sconce/scene.hpp>

#include <optional>

namespace sconce::gltf {

/// The file's nodes, which SceneData wants with parents first.
struct Hierarchy {
    /// In the file's order.
    std::vector<Json> json;
    /// Where each is in SceneData::nodes.
    std::vector<std::uint32_t> position;
    /// Whether each is part of the chosen scene. The others stay, without their meshes, because they may be joints.
    std::vector<bool> inScene;
    /// That scene, which is absent when the file has none.
    Json scene;
};

/// Fills in the scene's nodes and skins.
Hierarchy readNodes(const Document& document, std::optional<std::uint32_t> chosenScene, SceneData& scene);

/// In the scene's order: each node's translation, of its matrix if it has one, as exactly as the file gives it.
std::vector<glm::dvec3> preciseTranslations(const Hierarchy& hierarchy, const SceneData& scene);

} // namespace sconce::gltf
