#pragma once

#include "image/decode.hpp"

// One file each; image_files.cpp chooses among them, and checks each claim before it calls the decoder. They throw
// ErrorCode::BadInput.

namespace sconce {

/// What a file's header says.
struct ImageClaim {
    std::int64_t width = 0;
    std::int64_t height = 0;
    /// The most that the format can pack into a byte; 0 where it has no bound.
    double pixelsPerByte = 0;
    /// Of memory, while it is decoded to eight bits.
    double bytesPerPixel = 4;
};

/// Throws when it is beyond the limits, or more than the file could hold.
void checkClaim(const ImageClaim& claim, ByteView file);

/// For a decoder to fill.
Image largeImage(std::uint32_t width, std::uint32_t height);

ImageClaim claimOfPng(ByteView file);
Image decodePng(ByteView file);
/// For eight-bit RGB or RGBA without interlacing. The image is empty for anything odd or damaged.
Image decodePlainPng(ByteView file, std::uint32_t width, std::uint32_t height, std::size_t channels);
Bytes encodePng(const Image& image);

ImageClaim claimOfJpeg(ByteView file);
Image decodeJpeg(ByteView file, const Decoding& decoding);
Bytes encodeJpeg(const Image& image);

ImageClaim claimOfWebp(ByteView file);
Image decodeWebp(ByteView file);
Bytes encodeWebp(const Image& image);

bool looksLikeAvif(ByteView file);
ImageClaim claimOfAvif(ByteView file);
Image decodeAvif(ByteView file);

ImageClaim claimOfKtx2(ByteView file);
Image decodeKtx2(ByteView file, const Decoding& decoding);

ImageClaim claimOfExr(ByteView file);
HdrImage decodeExr(ByteView file);
Bytes encodeExr(const HdrImage& image);

/// TGA has no signature, so this checks that the header makes sense.
bool looksLikeTga(ByteView file);
ImageClaim claimOfTgaOrRadiance(ByteView file);
Image decodeTga(ByteView file);
HdrImage decodeRadiance(ByteView file);

} // namespace sconce
