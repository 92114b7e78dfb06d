#pragma once

#include "base/bytes.hpp"

#include <string>

namespace sconce::test {

/// A KTX2 file of plain texels or of UASTC blocks.
struct Ktx2File {
    enum Scheme : std::uint8_t { None = 0, Zstandard = 2, Zlib = 3 };

    std::uint32_t width = 1;
    std::uint32_t height = 1;
    /// 0 is UASTC.
    std::uint32_t vkFormat = 0;
    /// Largest first, and each under 64 KiB when there is a scheme.
    std::vector<Bytes> levels;
    Scheme scheme = None;
    /// The first sample's, in the format descriptor.
    std::uint8_t channel = 0;
    bool premultiplied = false;
    std::string swizzle;
    std::uint32_t faces = 1;

    Bytes bytes() const;
};

/// Valid blocks of random bits, always the same ones. A few thousand have every mode and pattern.
Bytes randomUastcBlocks(std::size_t count);

Bytes solidUastcBlock(std::uint8_t red, std::uint8_t green, std::uint8_t blue, std::uint8_t alpha);

} // namespace sconce::test
