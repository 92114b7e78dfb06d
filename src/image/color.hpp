#pragma once

#include <sconce/image.hpp>

#include <cstdint>
#include <span>

namespace sconce {

float srgbToLinear(float encoded);
float linearToSrgb(float linear);

/// Clamps to 0 to 1 and rounds; not-a-number is 0.
std::uint8_t toByte(float value);

HdrImage toLinearImage(const Image& image);
Image toSrgbImage(const HdrImage& image);

/// Divides colour by alpha, where there is any.
void unpremultiply(HdrImage& image);
void unpremultiply(Image& image);

/// IEEE half floats, rounded to nearest. Values beyond their range become the largest finite one.
std::uint16_t toHalf(float value);
float fromHalf(std::uint16_t half);

} // namespace sconce
