#pragma once

#include <sconce/image.hpp>

#include <cstdint>
#include <vector>

namespace sconce {

/// Whether an image's colour channels are averaged as light (Srgb) or as the numbers that they are.
enum class Encoding : std::uint8_t { Linear, Srgb };

/// The next mip level: each side halved and rounded down, with every source texel weighing the same.
Image halve(const Image& image, Encoding encoding);

/// Every level below `image`, down to one texel: its own mipmaps where it has them.
std::vector<Image> smallerLevels(const Image& image, Encoding encoding);

} // namespace sconce
