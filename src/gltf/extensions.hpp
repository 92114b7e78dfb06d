#pragma once

#include "base/warnings.hpp"
#include "gltf/json.hpp"

namespace sconce::gltf {

/// Refuses a file that needs another version of glTF or an unknown extension, and warns of one that it merely uses.
void checkRequirements(const Json& root, Warnings& warnings);

} // namespace sconce::gltf
