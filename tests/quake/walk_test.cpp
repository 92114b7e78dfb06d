#include "inputs/map_text.hpp"
#include "quake/space.hpp"
#include "support/files.hpp"
#include "support/pixels.hpp"

#include <sconce/walker.hpp>

namespace sconce::test {
namespace {

/// Starts at the middle of a floor at 0, facing +X, in a room that reaches 1024 each way.
class Walking : public testing::Test {
protected:
    LoadedScene load(const std::string& brushes, const std::string& entities = "") {
        return loader.load("a.map", entity("worldspawn", room({-1024, -1024, 0}, {1024, 1024, 512}) + brushes) +
                                        pointEntity("info_player_start", {0, 0, 24}) + entities);
    }
    void enter(const std::string& brushes, const std::string& entities = "") {
        const LoadedScene loaded = load(brushes, entities);
        walker.emplace(*loaded.level, viewpointCamera(loaded.scene, 0));
    }

    void edit(const std::string& brushes) {
        const LoadedScene loaded = load(brushes);
        walker->setLevel(*loaded.level, viewpointCamera(loaded.scene, 0));
    }

    /// Where the feet are.
    glm::vec3 feet() const { return quake::toMapPoint(toGlm(walker->camera().eye)) - glm::vec3(0, 0, 46); }
    glm::vec3 go(float seconds, const WalkInput& input = {.forward = 1}) {
        for (auto step = std::lround(seconds / Walker::kStepSeconds); step > 0; --step) {
            walker->advance(Walker::kStepSeconds, input);
            highest = std::max(highest, feet().z);
        }
        return feet();
    }

    Loader loader;
    std::optional<Walker> walker;
    float highest = 0;
};

TEST_F(Walking, RunsAt320AndJumpsAsGravityAllows) {
    enter("");
    const float start = go(1).x;
    EXPECT_NEAR(go(1).x - start, 320, 0.5);
    go(0.1F, {.up = 1});
    EXPECT_NEAR(go(1, {}).z, 0, 0.1);
    EXPECT_NEAR(highest, 270.0 * 270 / (2 * 800), 0.2);
}

TEST_F(Walking, TheFrameRateChangesNothing) {
    enter("");
    const glm::vec3 smooth = go(1);
    enter("");
    for (int frame = 0; frame < 10; ++frame) {
        walker->advance(0.1F, {.forward = 1});
    }
    EXPECT_TRUE(isNear(feet(), smooth, 0.01F));
}

TEST_F(Walking, WallsAndClipStopTheBoxButIllusionsAndNoclipDoNot) {
    for (const char* texture : {"wall", "clip"}) {
        enter(box({100, -1024, 0}, {101, 1024, 512}, texture));
        EXPECT_TRUE(isNear(go(2), {84, 0, 0}, 0.1F)) << texture;
        EXPECT_GT(go(1, {.forward = 1, .right = -1}).y, 100) << "slides along it";
        EXPECT_GT(go(0.5F, {.forward = 1, .noclip = true}).x, 200);
    }
    enter("", entity("func_illusionary", box({100, -1024, 0}, {116, 1024, 512})));
    EXPECT_GT(go(1).x, 200);
}

TEST_F(Walking, FitsUnder56AndClimbs18) {
    const auto passes = [&](float low, float high) {
        enter(box({100, -1024, low}, {200, 1024, high}));
        return go(2).x > 300;
    };
    EXPECT_TRUE(passes(0, 18));
    EXPECT_FALSE(passes(0, 19));
    EXPECT_TRUE(passes(57, 512));
    EXPECT_FALSE(passes(55, 512));
}

TEST_F(Walking, ClimbsGentleSlopesOnly) {
    const auto heightGained = [&](int run) {
        std::string ramp = box({100, -1024, 0}, {1024, 1024, 200});
        ramp.insert(2, fmt::format("( 100 64 0 ) ( {} 0 200 ) ( 100 0 0 ) wall 0 0 0 1 1\n", 100 + run));
        enter(ramp);
        go(3);
        return go(1, {}).z;
    };
    EXPECT_NEAR(heightGained(300), 200, 0.1);
    EXPECT_LT(heightGained(100), 5);
}

TEST_F(Walking, SwimsUpAndSinksSlowly) {
    enter(box({-1024, -1024, 0}, {1024, 1024, 400}, "*water"));
    EXPECT_THAT(go(1, {.up = 1}).z, testing::AllOf(testing::Gt(150), testing::Lt(225)));
    const float height = go(1, {}).z;
    EXPECT_NEAR(height - go(1, {}).z, 42, 3);
}

TEST_F(Walking, ADoorOpensOnApproachAndShutsAgain) {
    enter("", entity("func_door", key("angle", "-1") + box({200, -1024, 0}, {216, 1024, 128})));
    const auto doorHeight = [&] { return walker->partOffsets().back().y * 32; };
    go(1, {});
    EXPECT_EQ(doorHeight(), 0);
    EXPECT_GT(go(2.5F).x, 300);
    EXPECT_FLOAT_EQ(doorHeight(), 120);
    go(6, {});
    EXPECT_EQ(doorHeight(), 0);
}

TEST_F(Walking, ALiftCarriesThePlayerUp) {
    enter(box({200, -1024, 0}, {1024, 1024, 128}),
          entity("func_plat", key("height", "120") + box({100, -64, 120}, {200, 64, 128})));
    EXPECT_TRUE(isNear(go(6), {1008, 0, 128}, 0.1F));
}

TEST_F(Walking, ATrainWaitsAtCornersAndStopsWhereItsPathEnds) {
    const auto corner = [](std::string_view name, float height, const std::string& more) {
        return pointEntity("path_corner", {500, 0, height}, key("targetname", name) + more);
    };
    enter("", entity("func_train", key("target", "a") + box({500, 0, 0}, {564, 64, 16})) +
                  corner("a", 0, key("target", "b")) + corner("b", 100, key("target", "c") + key("wait", "2")) +
                  corner("c", 200, ""));
    const auto heightAfter = [&](float seconds) {
        go(seconds, {});
        return walker->partOffsets().back().y * 32;
    };
    EXPECT_EQ(heightAfter(2.5F), 100);
    EXPECT_EQ(heightAfter(2), 200);
    EXPECT_EQ(heightAfter(1), 200);
}

TEST_F(Walking, TriggersTeleportAndPush) {
    const std::string volume = box({100, -64, 0}, {116, 64, 64}, "trigger");
    enter("",
          entity("trigger_teleport", key("target", "t") + volume) +
              pointEntity("info_teleport_destination", {-500, 900, 0}, key("targetname", "t") + key("angle", "90")));
    EXPECT_TRUE(isNear(go(2), {-500, 1008, 0}, 0.1F));
    enter("", entity("trigger_push", key("angle", "-1") + key("speed", "60") + volume));
    go(3);
    EXPECT_GT(highest, 600.0 * 600 / (2 * 800));
}

TEST_F(Walking, AnEditKeepsTheSpotUnlessItIsNowInAWall) {
    enter("");
    walker->turn(30, 10);
    go(1);
    go(1, {});
    const Camera before = walker->camera();
    edit(box({-500, 0, 0}, {-400, 50, 50}));
    go(0.5F, {});
    EXPECT_TRUE(isNear(walker->camera().eye, toGlm(before.eye)));
    EXPECT_TRUE(isNear(walker->camera().target, toGlm(before.target)));
    edit(box({-1024, -1024, 0}, {1024, 1024, 16}));
    EXPECT_NEAR(go(0.5F, {}).z, 16, 0.1);
    EXPECT_FALSE(walker->isInSolid());
}

} // namespace
} // namespace sconce::test
