#pragma once

#include "base/bytes.hpp"

#include <string>

// The KTX 2.0 file format, and as much of the Khronos data format descriptor as it needs.

namespace sconce::ktx2 {

enum class Codec : std::uint8_t { Plain, Etc1s, Uastc };
enum class Supercompression : std::uint32_t { None, BasisLz, Zstandard, Zlib };

struct Level {
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    ByteView stored;
    /// Without Zstandard or zlib. Checked against the level's size; 0 for ETC1S.
    std::size_t inflatedSize = 0;

    std::uint32_t blocksAcross() const { return (width + 3) / 4; }
    std::uint32_t blocksDown() const { return (height + 3) / 4; }
};

struct Container {
    Codec codec = Codec::Plain;
    Supercompression supercompression = Supercompression::None;
    /// Bytes of a Plain texel.
    std::uint32_t texelSize = 0;
    /// Where red, green, blue and alpha come from among the decoded channels: r, g, b, a, 0 or 1.
    std::string swizzle = "rgba";
    /// The file has only red and green, as for a normal's X and Y.
    bool twoChannels = false;
    bool premultiplied = false;
    ByteView globalData;
    /// Largest first.
    std::vector<Level> levels;
};

/// Checks all that can be checked without decoding, and takes no memory that depends on the image's size.
Container openContainer(ByteView file);

/// A level's blocks or texels. `storage` holds them when the file does not.
ByteView inflate(const Level& level, Supercompression supercompression, Bytes& storage);

} // namespace sconce::ktx2
