#pragma once

#include "image/ktx2/block.hpp"

#include <span>

namespace sconce::ktx2 {

inline constexpr std::size_t kUastcBlockSize = 16;

/// Returns false for a block of a mode or a pattern that does not exist.
bool decodeUastc(std::span<const std::uint8_t, kUastcBlockSize> bytes, Block& texels);

} // namespace sconce::ktx2
