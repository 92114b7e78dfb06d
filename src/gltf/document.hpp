#pragma once

#include "base/warnings.hpp"
#include "gltf/accessors.hpp"
#include "gltf/buffers.hpp"
#include "gltf/json.hpp"

namespace sconce::gltf {

/// What every part of the reader works from.
struct Document {
    const Json& root;
    const Buffers& buffers;
    const Accessors& accessors;
    Allowance& allowance;
    Warnings& warnings;
};

} // namespace sconce::gltf
