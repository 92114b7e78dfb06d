#pragma once

#include "base/bytes.hpp"

#include <string>

namespace sconce::test {

/// A compiled room from (-64 -64 0) to (64 64 128), with water up to 16. Model 1 is a slab from (24 -64 0) to
/// (32 64 128). Each face has 9x9 luxels.
struct BspRoom {
    static constexpr std::size_t kFaces = 9;
    static constexpr std::size_t kLuxels = 81;

    /// "\x1D", "\x1E", "2PSB" or "BSP2".
    std::string magic = "\x1D";
    std::string worldspawn;
    std::string entities;
    /// Of every face, but for the water without `litWater`.
    Bytes styles{0};
    bool litWater = true;
    bool lit = true;
    bool hasTexels = true;
    std::vector<std::pair<std::string, Bytes>> extras;

    /// Style n has 10 + 10 x + y + n at luxel x, y. In colour, green has 1 more and blue 2.
    Bytes light(bool inColor) const;
    Bytes file() const;
};

} // namespace sconce::test
