#pragma once

#include "base/bytes.hpp"

// What is the same in every run is computed by the build.

namespace sconce {

/// computeResponseTable's texels, as half floats.
ByteView builtInResponseTable();
/// What prefilter makes of the studio.
ByteView builtInStudio();

} // namespace sconce
