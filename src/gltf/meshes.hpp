#pragma once

#include "gltf/document.hpp"
#include "gltf/materials.hpp"

#include <sconce/mesh.hpp>

namespace sconce::gltf {

/// One primitive in the unified vertex, with the normals and tangents that it lacks and needs. It has no indices
/// when there is nothing to draw. `variant` is a material variant's index, or kNone.
Primitive readPrimitive(const Document& document, const Json& json, const Materials& materials, std::uint32_t variant);

/// Whether any of a primitive's morph targets changes colours or UVs.
bool morphsPaint(const std::vector<Json>& targets);

} // namespace sconce::gltf
