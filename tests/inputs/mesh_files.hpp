#pragma once

#include "base/math.hpp"

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace sconce::test {

/// A mesh that can be written in each of the formats.
struct MeshFile {
    std::vector<glm::vec3> positions;
    std::vector<std::vector<int>> faces;
    /// None, or one for each position. STL has no place for them.
    std::vector<std::array<std::uint8_t, 3>> colors;

    std::string obj() const;
    /// `format` is "ascii", "binary_little_endian" or "binary_big_endian".
    std::string ply(std::string_view format) const;
    // These two write each face as a fan.
    std::string textStl() const;
    std::string binaryStl(std::string_view title = "", std::uint16_t attribute = 0) const;
};

/// Upright along Z, from 0 to 1, with a radius of 1 and both ends closed.
MeshFile prismFile(int sides);

} // namespace sconce::test
