#pragma once

#include <cstdint>

namespace sconce {

/// How a drawn colour `src` with alpha `a` joins the colour `dst` beneath it.
enum class BlendMode : std::uint8_t {
    Opaque,        ///< src
    Additive,      ///< src + dst
    AlphaAdditive, ///< a src + dst
    Alpha,         ///< a src + (1 - a) dst
    Screen,        ///< a src + (1 - src) dst
    Premultiplied, ///< src + (1 - a) dst
};

} // namespace sconce
