#include "image/mipmaps.hpp"

#include "image/color.hpp"

#include <algorithm>
#include <array>

namespace sconce {
namespace {

/// sRGB bytes to 14-bit linear light and back. Every byte survives the round trip.
struct SrgbTables {
    static constexpr std::uint32_t kWhite = 16383;
    std::array<std::uint16_t, 256> toLinear{};
    std::array<std::uint8_t, kWhite + 1> toSrgb{};

    SrgbTables() {
        for (std::size_t i = 0; i < toLinear.size(); ++i) {
            toLinear[i] = static_cast<std::uint16_t>(srgbToLinear(static_cast<float>(i) / 255) * kWhite);
        }
        for (std::size_t i = 0; i < toSrgb.size(); ++i) {
            toSrgb[i] = toByte(linearToSrgb(static_cast<float>(i) / kWhite));
        }
    }
};

const SrgbTables& srgbTables() {
    static const SrgbTables tables;
    return tables;
}

template <Encoding Kind>
void halveEven(const Image& image, Image& half) {
    const SrgbTables& srgb = srgbTables();
    const std::size_t width = half.width;
    for (std::uint32_t y = 0; y < half.height; ++y) {
        const std::uint8_t* top = image.pixel(0, 2 * y).data();
        const std::uint8_t* bottom = image.pixel(0, 2 * y + 1).data();
        std::uint8_t* out = half.pixel(0, y).data();
        for (std::size_t x = 0; x < width; ++x, top += 8, bottom += 8, out += 4) {
            for (std::size_t c = 0; c < 4; ++c) {
                if (Kind == Encoding::Srgb && c < 3) {
                    const auto& linear = srgb.toLinear;
                    out[c] = srgb.toSrgb[(linear[top[c]] + linear[top[c + 4]] + linear[bottom[c]] +
                                          linear[bottom[c + 4]] + 2) /
                                         4];
                } else {
                    out[c] = static_cast<std::uint8_t>((top[c] + top[c + 4] + bottom[c] + bottom[c + 4] + 2) / 4);
                }
            }
        }
    }
}

/// How much of source texel `source` lies under target texel `target`, out of `sourceSize` for all of them.
std::uint64_t overlap(std::uint64_t source, std::uint64_t target, std::uint64_t sourceSize, std::uint64_t targetSize) {
    return std::min((source + 1) * targetSize, (target + 1) * sourceSize) -
           std::max(source * targetSize, target * sourceSize);
}

void averageArea(const Image& image, Image& half, std::uint32_t x, std::uint32_t y, Encoding encoding) {
    const SrgbTables& srgb = srgbTables();
    const std::size_t srgbChannels = encoding == Encoding::Srgb ? 3 : 0;
    std::array<std::uint64_t, 4> sum{};
    for (std::uint32_t v = y * image.height / half.height; v * half.height < (y + 1) * image.height; ++v) {
        for (std::uint32_t u = x * image.width / half.width; u * half.width < (x + 1) * image.width; ++u) {
            const std::uint64_t weight =
                overlap(u, x, image.width, half.width) * overlap(v, y, image.height, half.height);
            const auto texel = image.pixel(u, v);
            for (std::size_t c = 0; c < 4; ++c) {
                sum[c] += weight * (c < srgbChannels ? srgb.toLinear[texel[c]] : texel[c]);
            }
        }
    }
    const std::uint64_t total = std::uint64_t{image.width} * image.height;
    for (std::size_t c = 0; c < 4; ++c) {
        const std::uint64_t mean = (sum[c] + total / 2) / total;
        half.pixel(x, y)[c] = c < srgbChannels ? srgb.toSrgb[mean] : static_cast<std::uint8_t>(mean);
    }
}

} // namespace

Image halve(const Image& image, Encoding encoding) {
    Image half(std::max(image.width / 2, 1U), std::max(image.height / 2, 1U));
    if (image.width % 2 == 0 && image.height % 2 == 0) {
        (encoding == Encoding::Srgb ? halveEven<Encoding::Srgb> : halveEven<Encoding::Linear>)(image, half);
        return half;
    }
    for (std::uint32_t y = 0; y < half.height; ++y) {
        for (std::uint32_t x = 0; x < half.width; ++x) {
            averageArea(image, half, x, y, encoding);
        }
    }
    return half;
}

std::vector<Image> smallerLevels(const Image& image, Encoding encoding) {
    std::vector<Image> levels;
    for (const Image* last = &image; last->width > 1 || last->height > 1; last = &levels.back()) {
        const Image* own = levels.size() < image.mipmaps.size() ? &image.mipmaps[levels.size()] : nullptr;
        const bool fits = own != nullptr && own->width == std::max(last->width / 2, 1U) &&
                          own->height == std::max(last->height / 2, 1U) &&
                          own->channels.size() == std::size_t{4} * own->width * own->height;
        levels.push_back(fits ? *own : halve(*last, encoding));
    }
    return levels;
}

} // namespace sconce
