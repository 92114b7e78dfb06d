#pragma once

#include "base/math.hpp"

#include <sconce/image.hpp>

#include <gtest/gtest.h>

#include <functional>

namespace sconce::test {

using Rgba = glm::ivec4;

inline constexpr Rgba kClear{0, 0, 0, 0};
inline constexpr Rgba kRed{255, 0, 0, 255};
inline constexpr Rgba kGreen{0, 255, 0, 255};
inline constexpr Rgba kBlue{0, 0, 255, 255};
inline constexpr Rgba kWhite{255, 255, 255, 255};
inline constexpr Rgba kBlack{0, 0, 0, 255};

/// Texels in rows of `width`.
Image imageOf(std::uint32_t width, const std::vector<Rgba>& texels);
HdrImage panoramaOf(std::uint32_t width, const std::function<glm::vec3(const glm::vec3& direction)>& radiance);

Rgba pixelAt(const Image& image, std::uint32_t x, std::uint32_t y);
glm::vec3 colorAt(const HdrImage& image, std::uint32_t x, std::uint32_t y);
std::size_t countPixels(const Image& image, const std::function<bool(const Rgba&)>& matches);

testing::AssertionResult pixelIs(const Image& image, std::uint32_t x, std::uint32_t y, const Rgba& expected,
                                 int tolerance = 1);
testing::AssertionResult isNear(const glm::vec3& actual, const glm::vec3& expected, float tolerance = 1e-4F);
inline testing::AssertionResult isNear(const Vec3& actual, const glm::vec3& expected, float tolerance = 1e-4F) {
    return isNear(toGlm(actual), expected, tolerance);
}

} // namespace sconce::test
