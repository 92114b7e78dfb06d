#pragma once

#include "gltf/document.hpp"

namespace sconce::gltf {

/// Adds up what the JSON says that meshes, nodes and animations will come to, before any is read. A small file can
/// name one large accessor any number of times.
void checkClaims(const Document& document);

} // namespace sconce::gltf
