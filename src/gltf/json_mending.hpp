#pragma once

#include "base/warnings.hpp"

#include <string>
#include <string_view>

namespace sconce::gltf {

/// For text that the fast parser has refused. Returns it without the numbers and escapes that scripts write and JSON
/// lacks, or throws with the line and column of the first mistake. A number that has no value becomes one too large for
/// a float, so that it matters only where it is read.
std::string mendJson(std::string_view text, Warnings& warnings);

} // namespace sconce::gltf
