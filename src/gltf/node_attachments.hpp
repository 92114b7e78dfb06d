#pragma once

#include "gltf/nodes.hpp"

namespace sconce::gltf {

/// One for each camera node in the scene, in the order of the file's cameras.
std::vector<Viewpoint> readCameras(const Json& root, const Hierarchy& hierarchy);

/// KHR_lights_punctual: one for each light node in the scene.
std::vector<Light> readLights(const Json& root, const Hierarchy& hierarchy);

} // namespace sconce::gltf
