#pragma once

#include "base/bytes.hpp"

#include <sconce/load.hpp>

namespace sconce {

/// By content, or else by extension. Throws for a file that no reader takes, and names its format where that is known.
FileFormat identify(ByteView file, const std::filesystem::path& path);

} // namespace sconce
