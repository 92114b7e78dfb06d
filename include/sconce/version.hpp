#pragma once

#include <sconce/export.h>

#include <string_view>

namespace sconce {

/// The library's version, as "major.minor.patch".
SCONCE_API std::string_view version();

} // namespace sconce
