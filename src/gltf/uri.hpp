#pragma once

#include "base/allowance.hpp"

#include <filesystem>
#include <functional>
#include <string_view>

namespace sconce::gltf {

/// Where a model's URIs may lead.
struct UriScope {
    /// The model's own folder, which relative URIs start from.
    std::filesystem::path folder;
    /// Another folder that they may reach; may be empty.
    std::filesystem::path root;
    Allowance& allowance;
};

/// The content of a data URI, or of a local file within the scope. Nothing is fetched from a network.
Bytes readUri(std::string_view uri, const UriScope& scope);

} // namespace sconce::gltf
