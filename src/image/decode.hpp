#pragma once

#include "base/bytes.hpp"

#include <sconce/image.hpp>

namespace sconce {

/// Decodes any format that readImage reads, from memory.
Image decodeImage(ByteView file);
HdrImage decodeHdrImage(ByteView file);

} // namespace sconce
