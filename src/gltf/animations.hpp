#pragma once

#include "gltf/nodes.hpp"

namespace sconce::gltf {

std::vector<Animation> readAnimations(const Document& document, const Hierarchy& hierarchy);

} // namespace sconce::gltf
