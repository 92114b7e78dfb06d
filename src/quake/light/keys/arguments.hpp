#pragma once

#include "quake/text/map_file.hpp"

namespace sconce::quake {

/// A command line of ericw-tools' light as the keys that it stands for: "-bounce 2" is "_bounce" "2". The compiler
/// takes every option as a worldspawn key too. Throws ErrorCode::InvalidArgument.
Entity parseLightArguments(std::string_view commandLine);

} // namespace sconce::quake
