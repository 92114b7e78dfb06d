#pragma once

#include "base/allowance.hpp"
#include "base/named_files.hpp"

#include <string_view>

namespace sconce::gltf {

/// Where a model's URIs may lead.
struct UriScope {
    const NamedFiles& files;
    Allowance& allowance;
};

enum class UriUse : std::uint8_t { Buffer, Image };

/// The content of a data URI, or of a local file within the scope. Nothing is fetched from a network.
Bytes readUri(std::string_view uri, UriUse use, const UriScope& scope);

} // namespace sconce::gltf
