#include "quake/light/falloff.hpp"

#include <gtest/gtest.h>

namespace sconce::test {
namespace {

using quake::Falloff;
using quake::Lamp;

Lamp lampOf(Falloff falloff, float distanceScale = 1) {
    Lamp lamp{.position = {0, 0, 100}, .falloff = falloff, .distanceScale = distanceScale};
    lamp.level = 200;
    return lamp;
}

constexpr glm::vec3 kUpwards(0, 0, 1);

TEST(Lamps, EachDelayHasItsFormula) {
    EXPECT_FLOAT_EQ(lampOf(Falloff::Linear).valueAt(64), 136);
    EXPECT_FLOAT_EQ(lampOf(Falloff::Linear).valueAt(300), 0);
    EXPECT_FLOAT_EQ(lampOf(Falloff::Inverse).valueAt(64), 400);
    EXPECT_FLOAT_EQ(lampOf(Falloff::InverseSquare).valueAt(256), 50);
    EXPECT_FLOAT_EQ(lampOf(Falloff::None).valueAt(9000), 200);
    EXPECT_FLOAT_EQ(lampOf(Falloff::SoftInverseSquare).valueAt(0.1F), 200 / std::pow(1 + 0.1F / 128, 2.0F));
    EXPECT_FLOAT_EQ(lampOf(Falloff::SoftInverseSquare).valueAt(384), 12.5F);
    EXPECT_FLOAT_EQ(lampOf(Falloff::LocalMinimum).valueOn({5000, 0, 0}, kUpwards), 200);
    EXPECT_TRUE(std::isfinite(lampOf(Falloff::InverseSquare).valueOn({0, 0, 100}, kUpwards)));
}

TEST(Lamps, WaitScalesDistanceAndFalloffReplacesIt) {
    EXPECT_FLOAT_EQ(lampOf(Falloff::Linear, 2).valueAt(64), 72);
    EXPECT_FLOAT_EQ(lampOf(Falloff::Inverse, 0.5F).valueAt(256), 200);
    EXPECT_FLOAT_EQ(lampOf(Falloff::InverseSquare, 4).valueAt(64), 50);
    Lamp lamp = lampOf(Falloff::Linear, 2);
    lamp.reach = 400;
    EXPECT_FLOAT_EQ(lamp.valueAt(100), 150);
}

TEST(Lamps, AngleScaleBlendsTheCosineWithOne) {
    const glm::vec3 atSixtyDegrees(100 * std::numbers::sqrt3_v<float>, 0, 0);
    Lamp lamp = lampOf(Falloff::None);
    for (const auto& [scale, expected] : {std::pair(0.0F, 200), {0.5F, 150}, {1.0F, 100}}) {
        lamp.angleScale = scale;
        EXPECT_NEAR(lamp.valueOn(atSixtyDegrees, kUpwards), expected, 1e-3);
        EXPECT_EQ(lamp.valueOn(atSixtyDegrees, -kUpwards), 0);
    }
}

TEST(Lamps, ASpotFadesBetweenItsTwoCones) {
    Lamp lamp = lampOf(Falloff::None);
    lamp.angleScale = 0;
    lamp.spotDirection = -kUpwards;
    lamp.outerCosine = 0.7F;
    lamp.innerCosine = 0.9F;
    EXPECT_FLOAT_EQ(lamp.valueOn({20, 0, 0}, kUpwards), 200);
    EXPECT_NEAR(lamp.valueOn({75, 0, 0}, kUpwards), 100, 1e-2);
    EXPECT_EQ(lamp.valueOn({110, 0, 0}, kUpwards), 0);
}

} // namespace
} // namespace sconce::test
