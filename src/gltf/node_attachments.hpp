#pragma once

#include "gltf/nodes.hpp"

namespace sconce::gltf {

/// For each of the file's cameras or lights, the scene's that were made from it.
using Copies = std::vector<std::vector<std::uint32_t>>;

/// A viewpoint for each camera node in the scene, in the order of the file's cameras.
Copies readCameras(const Json& root, const Hierarchy& hierarchy, SceneData& scene);

/// KHR_lights_punctual: one for each light node in the scene.
Copies readLights(const Json& root, const Hierarchy& hierarchy, SceneData& scene);

} // namespace sconce::gltf
