#pragma once

#include "base/bytes.hpp"
#include "gltf/json.hpp"

namespace sconce::gltf {

/// The bytes of a buffer view with EXT_meshopt_compression.
Bytes decodeMeshopt(const Json& extension, ByteView compressed);

} // namespace sconce::gltf
