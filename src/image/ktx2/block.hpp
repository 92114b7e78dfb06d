#pragma once

#include <array>
#include <cstdint>

namespace sconce::ktx2 {

using Texel = std::array<std::uint8_t, 4>;
/// Four rows of four.
using Block = std::array<Texel, 16>;

} // namespace sconce::ktx2
