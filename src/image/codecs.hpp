#pragma once

#include "base/bytes.hpp"

#include <sconce/image.hpp>

// One file each; image_files.cpp chooses among them. Decoders throw ErrorCode::BadInput.
namespace sconce {

/// A few bytes can claim any size, so decoders call this before they allocate.
void checkImageSize(std::int64_t width, std::int64_t height);

Image decodePng(ByteView file);
Bytes encodePng(const Image& image);

Image decodeJpeg(ByteView file);
Bytes encodeJpeg(const Image& image);

Image decodeWebp(ByteView file);
Bytes encodeWebp(const Image& image);

HdrImage decodeExr(ByteView file);
Bytes encodeExr(const HdrImage& image);

/// TGA has no signature, so this checks that the header makes sense.
bool looksLikeTga(ByteView file);
Image decodeTga(ByteView file);

HdrImage decodeRadiance(ByteView file);

} // namespace sconce
