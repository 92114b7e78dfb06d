#pragma once

#include "base/bytes.hpp"

#include <sconce/image.hpp>

namespace sconce {

/// The bytes that decoding would take, from the header alone. Throws for a size that is beyond the limits.
double decodedSize(ByteView file);

/// Decodes any format that readImage reads, from memory.
Image decodeImage(ByteView file);
HdrImage decodeHdrImage(ByteView file);

} // namespace sconce
