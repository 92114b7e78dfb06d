#pragma once

#include "base/allowance.hpp"
#include "base/bytes.hpp"
#include "gltf/json.hpp"

namespace sconce::gltf {

/// The bytes of a buffer view with KHR_meshopt_compression or EXT_meshopt_compression.
Bytes decodeMeshopt(const Json& extension, ByteView compressed, Allowance& allowance);

} // namespace sconce::gltf
