#pragma once

#include "base/bytes.hpp"
#include "base/warnings.hpp"

#include <optional>
#include <string>

namespace sconce::gltf {

struct Container {
    std::string json;
    /// A .glb's binary chunk, within the file's bytes.
    std::optional<ByteView> binary;
};

/// Takes a .glb apart, or decodes a .gltf's text.
Container openContainer(ByteView file, Warnings& warnings);

} // namespace sconce::gltf
