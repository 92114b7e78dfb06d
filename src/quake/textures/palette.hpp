#pragma once

#include "base/bytes.hpp"

#include <array>

namespace sconce::quake {

/// 256 RGB triples.
using Palette = std::array<std::uint8_t, 768>;

Palette standardPalette();

/// From a .lmp file's bytes, or from the end of a PCX picture, where Quake 2 keeps its own.
Palette parsePalette(ByteView file);

} // namespace sconce::quake
