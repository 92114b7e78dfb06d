#include "base/fail.hpp"
#include "image/color.hpp"

#include <sconce/image.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace sconce {
namespace {

std::array<double, 4> premultiplied(std::span<const std::uint8_t, 4> pixel) {
    const double alpha = pixel[3] / 255.0;
    return {pixel[0] / 255.0 * alpha, pixel[1] / 255.0 * alpha, pixel[2] / 255.0 * alpha, alpha};
}

} // namespace

ImageDifference compareImages(const Image& a, const Image& b) {
    if (a.width != b.width || a.height != b.height) {
        failArgument("the sizes differ: {}x{} and {}x{}", a.width, a.height, b.width, b.height);
    }
    constexpr double kAmplification = 4;
    ImageDifference difference{.picture = Image(a.width, a.height)};
    double squares = 0;
    for (std::uint32_t y = 0; y < a.height; ++y) {
        for (std::uint32_t x = 0; x < a.width; ++x) {
            const std::array<double, 4> first = premultiplied(a.pixel(x, y));
            const std::array<double, 4> second = premultiplied(b.pixel(x, y));
            const double alphaError = std::abs(first[3] - second[3]);
            const auto shown = difference.picture.pixel(x, y);
            for (std::size_t c = 0; c < 4; ++c) {
                const double error = std::abs(first[c] - second[c]);
                squares += error * error;
                difference.largest = std::max(difference.largest, error);
                shown[c] = toByte(static_cast<float>(std::max(error, alphaError) * kAmplification));
            }
            shown[3] = 255;
            difference.differingPixels += first != second ? 1 : 0;
        }
    }
    difference.rmse = a.empty() ? 0 : std::sqrt(squares / static_cast<double>(a.channels.size()));
    return difference;
}

} // namespace sconce
