#include "image/color.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace sconce {

float srgbToLinear(float encoded) {
    return encoded <= 0.04045F ? encoded / 12.92F : std::pow((encoded + 0.055F) / 1.055F, 2.4F);
}

float linearToSrgb(float linear) {
    return linear <= 0.0031308F ? linear * 12.92F : 1.055F * std::pow(linear, 1 / 2.4F) - 0.055F;
}

std::uint8_t toByte(float value) {
    return value > 0 ? static_cast<std::uint8_t>(std::lround(std::min(value, 1.0F) * 255)) : std::uint8_t{0};
}

HdrImage toLinearImage(const Image& image) {
    std::array<float, 256> linear{};
    for (std::size_t i = 0; i < linear.size(); ++i) {
        linear[i] = srgbToLinear(static_cast<float>(i) / 255);
    }
    HdrImage result(image.width, image.height);
    for (std::size_t i = 0; i < image.channels.size(); ++i) {
        result.channels[i] = i % 4 == 3 ? static_cast<float>(image.channels[i]) / 255 : linear[image.channels[i]];
    }
    return result;
}

Image toSrgbImage(const HdrImage& image) {
    Image result(image.width, image.height);
    for (std::size_t i = 0; i < image.channels.size(); ++i) {
        result.channels[i] = toByte(i % 4 == 3 ? image.channels[i] : linearToSrgb(image.channels[i]));
    }
    return result;
}

void unpremultiply(HdrImage& image) {
    for (std::size_t i = 0; i < image.channels.size(); i += 4) {
        const float alpha = image.channels[i + 3];
        for (std::size_t c = i; alpha > 0 && c < i + 3; ++c) {
            image.channels[c] /= alpha;
        }
    }
}

void unpremultiply(Image& image) {
    for (std::size_t i = 0; i < image.channels.size(); i += 4) {
        const int alpha = image.channels[i + 3];
        for (std::size_t c = i; alpha > 0 && alpha < 255 && c < i + 3; ++c) {
            image.channels[c] = static_cast<std::uint8_t>(std::min((image.channels[c] * 255 + alpha / 2) / alpha, 255));
        }
    }
}

// Scaling by 2^112 moves between the two formats' exponent biases, and handles subnormal halves too.
std::uint16_t toHalf(float value) {
    constexpr float kLargest = 65504;
    const float magnitude = std::abs(value) <= kLargest ? std::abs(value) : kLargest;
    const std::uint32_t bits = (std::bit_cast<std::uint32_t>(magnitude * 0x1p-112F) + 0x1000) >> 13;
    return static_cast<std::uint16_t>(bits | (std::signbit(value) ? 0x8000U : 0U));
}

float fromHalf(std::uint16_t half) {
    const float magnitude = std::bit_cast<float>((half & 0x7FFFU) << 13) * 0x1p112F;
    return half & 0x8000U ? -magnitude : magnitude;
}

} // namespace sconce
