#include "quake/light/bake/form_factor.hpp"
#include "quake/lightmaps.hpp"

namespace sconce::test {
namespace {

class Dirt : public Baking {
protected:
    Dirt() { options.quality = BakeQuality::Map; }

    /// The share of a luxel's 48 rays that a wall at this distance takes, by their length.
    static double occlusion(double distance, double depth = 128, double cone = 88) {
        double sum = 0;
        for (int ring = 0; ring < 3; ++ring) {
            for (int turn = 0; turn < 16; ++turn) {
                const double towards =
                    std::sin(glm::radians(cone * (ring + 0.5) / 3)) * std::cos(glm::radians(22.5 * turn));
                sum += towards > 0 ? std::max(1 - distance / towards / depth, 0.0) : 0;
            }
        }
        return sum / 48;
    }
    float nearWall(const std::string& worldspawn, const std::string& entities) {
        bake(worldspawn, entities);
        return floorAt(240);
    }
    const std::string on = key("_dirt", "1");
    const double usual = 200 * (1 - occlusion(16));
};

TEST_F(Dirt, FollowsItsKeys) {
    const std::string light = lamp(even(400));
    EXPECT_EQ(nearWall("", light), 200);
    EXPECT_NEAR(nearWall(on, light), usual, 1);
    EXPECT_EQ(floorAt(0), 200);
    EXPECT_NEAR(nearWall(key("_dirty", "1") + key("_dirtdepth", "200"), light), 200 * (1 - occlusion(16, 200)), 1);
    EXPECT_NEAR(nearWall(on + key("_dirtangle", "45"), light), 200 * (1 - occlusion(16, 128, 45)), 1);
    EXPECT_NEAR(nearWall(on + key("_dirtscale", "1.5") + key("_dirtgain", "0.5"), light),
                200 * (1 - 1.5 * std::sqrt(occlusion(16))), 1);
    EXPECT_NEAR(nearWall(on + key("_dirtmode", "1"), light), usual, 8);
}

TEST_F(Dirt, ALampHasItsOwn) {
    EXPECT_NEAR(nearWall("", lamp(even(400) + on)), usual, 1);
    EXPECT_EQ(nearWall(on, lamp(even(400) + key("_dirt", "-1"))), 200);
    EXPECT_NEAR(nearWall(on, lamp(even(400) + key("_dirtscale", "2") + key("_dirtgain", "2"))),
                200 * (1 - 2 * std::pow(occlusion(16), 2)), 1);
    const std::string halfway = key("_dirt_off_radius", "171.5") + key("_dirt_on_radius", "371.5");
    EXPECT_NEAR(nearWall(on, lamp(even(400) + halfway)), (200 + usual) / 2, 1);
    options.quality = BakeQuality::Direct;
    EXPECT_EQ(nearWall(on, lamp(even(400) + on)), 200);
}

TEST_F(Dirt, SunsMinimumAndEntitiesHaveTheirOwn) {
    const std::string minimum = key("_minlight", "400");
    EXPECT_NEAR(nearWall(minimum + key("_minlight_dirt", "1"), ""), usual, 1);
    EXPECT_EQ(nearWall(minimum + on + key("_minlight_dirt", "0"), ""), 200);
    bake(key("_sunlight", "400") + key("_sunlight_dirt", "1"), "", "sky1");
    EXPECT_NEAR(floorAt(240), usual, 1);
    bake(key("_sunlight2", "400"), "", "sky1");
    const float dome = floorAt(240);
    bake(key("_sunlight2", "400") + on + key("_sunlight2_dirt", "-1"), "", "sky1");
    EXPECT_EQ(floorAt(240), dome);
    bake(minimum + on, entity("func_detail", key("_dirt", "-1") + box({128, -64, 0}, {256, 64, 8})));
    EXPECT_EQ(colorAt({240, 0, 8}).r, 200);
}

TEST_F(Dirt, IsTheSameNearAFenceWhereItIsTraced) {
    EXPECT_NEAR(nearWall(on, lamp(even(400)) + entity("func_detail_fence", box({200, -8, 32}, {208, 8, 48}, "{grate"))),
                usual, 1);
}

class Bouncing : public Baking {
protected:
    Bouncing() { options.quality = BakeQuality::Map; }

    /// What bounces give the middle of the floor, when every face has 40.
    glm::vec3 bounced(const std::string& worldspawn, const std::string& lampKeys = "",
                      std::string_view ceiling = "wall") {
        bake(worldspawn, lamp(even(80) + lampKeys), ceiling);
        return colorAt({0, 0, 0}) - 40.0F;
    }
    const std::string once = key("_bounce", "1");
    /// Half of grey's light over the hemisphere, weighted by the cosine.
    const double enclosed = 40 * (127 / 255.0) * kPi / 2;
};

TEST_F(Bouncing, AnEnclosedFaceGetsHalfOfPiTimesWhatTheOthersReflect) {
    EXPECT_EQ(bounced("").r, 0);
    EXPECT_NEAR(bounced(once + key("_emissivequality", "high")).r, enclosed, 1);
    EXPECT_NEAR(bounced(once + key("_emissivequality", "high") + key("_bouncescale", "2")).r, 2 * enclosed, 1);
    EXPECT_NEAR(bounced(once + key("_emissivequality", "high") + key("_dist", "2")).r, enclosed / 4, 1);
}

TEST_F(Bouncing, APieceCountsAsAPointAtItsMiddle) {
    // Only the plate bounces: 64x64 with 200, 64 above the luxels, which counts as 128.
    const std::string dull = key("_bounce", "-1");
    loader.folder.write("t.wad", wadOf({{"wall"}}));
    loaded = loader.load("a.map", entity("worldspawn", key("wad", "t.wad") + once + key("_bouncescale", "8")) +
                                      entity("func_group", dull + room({-256, -256, 0}, {256, 256, 256})) +
                                      entity("func_group", box({-32, -32, 66}, {32, 32, 67})) +
                                      lamp(even(400) + key("mangle", "0 90 0") + key("angle", "170"), {0, 0, 32}));
    lightmap = *loaded.level->bake(options);
    EXPECT_NEAR(floorAt(0), 200 * (127 / 255.0) * 8 * 64 * 64 / 2 / (128 * 128), 15);
}

TEST_F(Bouncing, LeavesNoSeamBetweenNeighbouringFaces) {
    bake(once + key("_bouncescale", "4") + box({-256, -256, 0}, {192, 256, 16}, "lamp") +
             box({192, -256, 0}, {256, 256, 16}),
         lamp(key("light", "150"), {200, 0, 128}));
    for (const float y : {-101.0F, -7.0F, 50.0F}) {
        const std::vector<glm::vec3> sides = lightsAt({192, y, 16});
        ASSERT_GE(sides.size(), 2U);
        EXPECT_GT(sides.front().r, 3);
        EXPECT_TRUE(isNear(sides.front(), sides.back(), 0.1F));
    }
}

TEST_F(Bouncing, EachFurtherBounceAddsLess) {
    const float first = bounced(once).r;
    const float second = bounced(key("_bounce", "2")).r - first;
    const float third = bounced(key("_bounce", "3")).r - first - second;
    EXPECT_THAT(second, testing::AllOf(testing::Gt(first / 2), testing::Lt(first)));
    EXPECT_NEAR(third / second, second / first, 0.1);
}

TEST_F(Bouncing, TakesTheTexturesColourWhenAsked) {
    const glm::vec3 grey = bounced(once, "", "lamp");
    EXPECT_EQ(grey.r, grey.g);
    const glm::vec3 red = bounced(once + key("_bouncecolorscale", "1"), "", "lamp");
    EXPECT_NEAR(red.r, 2 * grey.r, 2);
    EXPECT_LT(red.g, grey.g * 1.1F);
}

TEST_F(Bouncing, StyledLightBouncesOnlyWhenAskedAndMinimumLightNever) {
    EXPECT_EQ(bounced(once, key("targetname", "a")).r, 0);
    EXPECT_EQ(bounced(once + key("_bouncestyled", "1"), key("targetname", "a")).r, bounced(once).r);
    bake(once + key("_minlight", "80"), "");
    EXPECT_EQ(floorAt(0), 40);
}

TEST_F(Bouncing, TheQualityOverridesTheKeysUnlessItIsTheMaps) {
    const std::string twice = key("_bounce", "2");
    const float byMap = bounced(twice).r;
    options.quality = BakeQuality::Usual;
    EXPECT_EQ(bounced(twice).r, byMap);
    EXPECT_EQ(loaded.level->usualQuality(), BakeQuality::Map);
    const float usual = bounced("").r;
    EXPECT_EQ(loaded.level->usualQuality(), BakeQuality::Bounce);
    EXPECT_THAT(usual, testing::AllOf(testing::Gt(15), testing::Lt(byMap)));
    options.quality = BakeQuality::Bounce;
    EXPECT_EQ(bounced(twice + key("_dirt", "-1")).r, usual);
    options.quality = BakeQuality::Direct;
    EXPECT_EQ(bounced(twice).r, 0);
}

TEST(FormFactors, MatchTheClosedForms) {
    const auto square = [](float side, float height) {
        return std::array<glm::vec3, 4>{{{0, 0, height}, {side, 0, height}, {side, side, height}, {0, side, height}}};
    };
    for (const float side : {0.1F, 1.0F, 3.0F, 1000.0F}) {
        const float x = side / std::hypot(1.0F, side);
        EXPECT_NEAR(quake::projectedSolidAngle(square(side, 1), {0, 0, 0}, {0, 0, 1}) / (x * std::atan(x)), 1, 0.01)
            << side;
    }
    // An endless wall fills half of the sky, whatever it does below the horizon.
    const std::array<glm::vec3, 4> wall{{{1, -300, -50}, {1, 300, -50}, {1, 300, 300}, {1, -300, 300}}};
    EXPECT_NEAR(quake::projectedSolidAngle(wall, {0, 0, 0}, {0, 0, 1}), kPi / 2, 0.02);
    EXPECT_EQ(quake::projectedSolidAngle(square(1, -1), {0, 0, 0}, {0, 0, 1}), 0);
}

} // namespace
} // namespace sconce::test
