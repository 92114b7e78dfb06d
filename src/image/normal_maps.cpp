#include "image/normal_maps.hpp"

#include "image/color.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sconce {
namespace {

/// What block compression may add to a channel.
constexpr int kCompressionNoise = 12;

float zSquared(std::uint8_t x, std::uint8_t y) {
    const float across = static_cast<float>(x) / 127.5F - 1;
    const float down = static_cast<float>(y) / 127.5F - 1;
    return 1 - across * across - down * down;
}

bool isGreyWithYInAlpha(const Image& image) {
    std::size_t opaque = 0;
    for (std::size_t i = 0; i < image.channels.size(); i += 4) {
        const std::uint8_t* texel = &image.channels[i];
        if (std::abs(texel[0] - texel[1]) > kCompressionNoise || std::abs(texel[0] - texel[2]) > kCompressionNoise) {
            return false;
        }
        opaque += texel[3] == 255 ? 1 : 0;
    }
    return opaque < image.channels.size() / 8;
}

bool lacksBlue(const Image& image) {
    for (std::size_t i = 2; i < image.channels.size(); i += 4) {
        // ETC1S moves all three channels together, so a blue of 0 can come back far from it. A real Z is above 127.
        if (image.channels[i] > 127) {
            return false;
        }
    }
    return true;
}

} // namespace

void rebuildNormalZ(Image& image) {
    for (std::size_t i = 0; i < image.channels.size(); i += 4) {
        const float z = std::sqrt(std::max(zSquared(image.channels[i], image.channels[i + 1]), 0.0F));
        image.channels[i + 2] = toByte(z * 0.5F + 0.5F);
    }
}

void completeNormalMap(Image& image) {
    const bool yInAlpha = isGreyWithYInAlpha(image);
    if (!yInAlpha && !lacksBlue(image)) {
        return;
    }
    const auto complete = [yInAlpha](Image& level) {
        for (std::size_t i = 0; yInAlpha && i < level.channels.size(); i += 4) {
            level.channels[i + 1] = std::exchange(level.channels[i + 3], 255);
        }
        rebuildNormalZ(level);
    };
    complete(image);
    std::ranges::for_each(image.mipmaps, complete);
}

} // namespace sconce
