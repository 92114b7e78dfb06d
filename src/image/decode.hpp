#pragma once

#include "base/bytes.hpp"

#include <sconce/image.hpp>

namespace sconce {

class ThreadPool;

struct Decoding {
    /// For a format whose parts can be decoded at once.
    ThreadPool* pool = nullptr;
    /// Hears of damage that left a usable picture. Without it, such a file is refused.
    WarningHandler onWarning;
    /// Whether to decode the smaller levels that a file holds, too.
    bool mipmaps = true;
};

/// The bytes that decoding would take, from the header alone. Throws for a size that is beyond the limits.
double decodedSize(ByteView file);

/// Decodes any format that readImage reads, from memory.
Image decodeImage(ByteView file, const Decoding& decoding = {});
HdrImage decodeHdrImage(ByteView file);

} // namespace sconce
