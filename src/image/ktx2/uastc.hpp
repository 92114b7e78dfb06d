#pragma once

#include "image/ktx2/block.hpp"

#include <span>

namespace sconce::ktx2 {

inline constexpr std::size_t kUastcBlockSize = 16;
using UastcBlock = std::span<const std::uint8_t, kUastcBlockSize>;

/// False for a block of a mode or a pattern that does not exist.
bool isValidUastc(UastcBlock bytes);
/// The block must be valid.
Block decodeUastc(UastcBlock bytes);

} // namespace sconce::ktx2
