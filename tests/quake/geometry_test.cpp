#include "inputs/map_text.hpp"
#include "quake/space.hpp"
#include "support/files.hpp"
#include "support/pixels.hpp"

#include <map>

namespace sconce::test {
namespace {

using quake::toMapPoint;
using quake::toScenePoint;

class MapGeometry : public testing::Test, protected Loader {
protected:
    World worldOf(std::string_view brushes, std::string_view entities = "") {
        return load("a.map", entity("worldspawn", brushes) + std::string(entities)).scene.world;
    }

    static std::string cube(std::string_view texture = "wall") { return box({0, 0, 0}, {64, 64, 64}, texture); }
    static constexpr double kFace = 64 * 64;
};

TEST_F(MapGeometry, ABrushFacesOutwardsInMetresWithYUp) {
    const LoadedScene loaded = load("a.map", entity("worldspawn", box({0, 0, 0}, {32, 64, 96})));
    EXPECT_EQ(sceneBounds(loaded.scene).max, (Vec3{1, 3, 0}));
    EXPECT_EQ(transformPoint(loaded.fileToScene, {32, 64, 96}), (Vec3{1, 3, -2}));
    const World& world = loaded.scene.world;
    ASSERT_EQ(world.indices.size(), 36U);
    for (std::size_t i = 0; i < 36; i += 3) {
        const auto at = [&](std::size_t k) { return toGlm(world.vertices[world.indices[i + k]].position); };
        const glm::vec3 normal = glm::normalize(glm::cross(at(1) - at(0), at(2) - at(0)));
        EXPECT_TRUE(isNear(world.vertices[world.indices[i]].normal, normal));
        EXPECT_GT(glm::dot(normal, at(0) - glm::vec3(0.5, 1.5, -1)), 0);
    }
}

TEST_F(MapGeometry, ToolsTriggersAndOmittedLayersAreNotDrawn) {
    for (const char* tool :
         {"CLIP", "skip", "hint", "origin", "trigger", "*waterskip", "special/clip", "common/caulk", "common/nodraw"}) {
        EXPECT_EQ(drawnArea(worldOf(cube(tool))), 0) << tool;
    }
    EXPECT_EQ(drawnArea(worldOf("", entity("trigger_once", cube()))), 0);
    const std::string layer =
        key("_tb_type", "_tb_layer") + key("_tb_id", "1") + key("_tb_layer_omit_from_export", "1");
    EXPECT_EQ(drawnArea(worldOf("", entity("func_group", layer + cube()) +
                                        entity("func_group", key("_tb_id", "2") + key("_tb_layer", "1") + cube()) +
                                        entity("func_wall", key("_tb_group", "2") + cube()))),
              0);
}

TEST_F(MapGeometry, SkillFlagsRemoveEntitiesAndAngleDoesNotTurnThem) {
    const std::string door = entity("func_door", key("spawnflags", "1792") + key("angle", "90") + cube());
    EXPECT_EQ(drawnArea(worldOf("", door)), 0);
    options.map.skill = Skill::Deathmatch;
    EXPECT_EQ(sceneBounds(load("a.map", door).scene).max, (Vec3{2, 2, 0}));
}

TEST_F(MapGeometry, BuriedFacesGoAndCoincidentOnesAreDrawnOnce) {
    const World world =
        worldOf(cube("first") + box({32, 0, 0}, {96, 64, 64}, "second") + box({8, 8, 8}, {16, 16, 16}, "buried"));
    EXPECT_DOUBLE_EQ(drawnArea(world, "second"), 5 * kFace);
    EXPECT_DOUBLE_EQ(drawnArea(world, "first"), 3 * kFace);
    EXPECT_EQ(drawnArea(world, "buried"), 0);
    EXPECT_DOUBLE_EQ(drawnArea(worldOf(cube() + cube())), 6 * kFace);
}

TEST_F(MapGeometry, WhatCanBeSeenThroughOrWalkedIntoHidesNothing) {
    const auto above = [](std::string_view texture) { return box({0, 0, 64}, {64, 64, 128}, texture); };
    EXPECT_DOUBLE_EQ(drawnArea(worldOf(cube(), entity("func_detail", above("top"))), "wall"), 5 * kFace);
    for (const std::string& top : {entity("func_group", above("{fence")), entity("func_group", above("*water")),
                                   entity("func_group", above("clip")), entity("func_detail_illusionary", above("top")),
                                   entity("func_door", above("top"))}) {
        EXPECT_DOUBLE_EQ(drawnArea(worldOf(cube(), top), "wall"), 6 * kFace) << top;
    }
    EXPECT_DOUBLE_EQ(drawnArea(worldOf(cube("*water") + above("*water"))), 10 * kFace);
}

TEST_F(MapGeometry, EveryEdgeHasItsTwinSoNothingCracks) {
    const std::string wedge =
        "{ ( 0 0 70 ) ( 0 9 70.3 ) ( 9 0 73 ) a 0 0 0 1 1" + box({5.5, -7, 60}, {40, 33.25, 200}, "b").substr(1);
    const World world =
        worldOf(cube() + box({10, 10, 64}, {20, 50, 90}, "c") + box({64, 7, 7}, {70, 64, 30}, "d") + wedge);
    std::map<std::array<float, 6>, int> balance;
    for (std::size_t i = 0; i < world.indices.size(); ++i) {
        const Vec3 a = world.vertices[world.indices[i]].position;
        const Vec3 b = world.vertices[world.indices[i % 3 == 2 ? i - 2 : i + 1]].position;
        ++balance[{a.x, a.y, a.z, b.x, b.y, b.z}];
        --balance[{b.x, b.y, b.z, a.x, a.y, a.z}];
    }
    EXPECT_GT(balance.size(), 150U);
    EXPECT_TRUE(std::ranges::all_of(balance, [](const auto& edge) { return edge.second == 0; }));
}

TEST_F(MapGeometry, ASealedRoomSetsItsOutsideApart) {
    const World world = worldOf(room({0, 0, 0}, {64, 64, 64}), pointEntity("info_player_start", {32, 32, 24}));
    EXPECT_DOUBLE_EQ(drawnArea(world), 6 * kFace);
    EXPECT_TRUE(world.parts.at(1).exterior);
    EXPECT_TRUE(encloses(world.interior, toApi(toScenePoint({1, 63, 1}))));
    EXPECT_FALSE(encloses(world.interior, toApi(toScenePoint({32, 32, 500}))));
    EXPECT_THAT(warnings, testing::Not(HasSubstr("leak")));
}

TEST_F(MapGeometry, ALeakIsReportedAtItsGapAndNothingIsDropped) {
    const std::string leaky = room({0, 0, 0}, {64, 64, 64}, "hint") + box({0, 0, 64}, {64, 62, 80});
    const World world = worldOf(leaky, pointEntity("light", {32, 32, 24}));
    EXPECT_THAT(warnings, testing::ContainsRegex("leaks: from the light on line 60 .* of .32 63 (64|80)"));
    EXPECT_TRUE(world.interior.empty());
    EXPECT_GT(drawnArea(world), 12 * kFace);
}

TEST_F(MapGeometry, ABadBrushIsSkippedByLine) {
    const std::string open = cube().substr(0, cube().rfind("\n(")) + "\n}\n";
    const std::string repeatedPlane =
        "{ ( 0 9 200 ) ( 9 9 200 ) ( 9 0 200 ) wall 0 0 0 1 1" + box({0, 0, 136}, {64, 64, 200}).substr(1);
    EXPECT_DOUBLE_EQ(drawnArea(worldOf(box({0, 0, 0}, {64, 64, 0}) + open + repeatedPlane)), 6 * kFace);
    EXPECT_THAT(warnings, testing::AllOf(HasSubstr("line 3: the brush has no volume"),
                                         HasSubstr("line 11: the brush is not closed")));
}

TEST_F(MapGeometry, APatchFollowsItsCurve) {
    const World world = worldOf("{ patchDef2 { arch ( 3 3 0 0 0 ) ( ( ( 0 0 0 0 0 ) ( 0 8 0 0 1 ) ( 0 16 0 0 2 ) )"
                                "( ( 64 0 128 1 0 ) ( 64 8 128 1 1 ) ( 64 16 128 1 2 ) ) ( ( 128 0 0 2 0 ) ( 128 8 0 2 "
                                "1 ) ( 128 16 0 2 2 ) ) ) } }");
    EXPECT_GT(world.vertices.size(), 16U);
    for (const WorldVertex& vertex : world.vertices) {
        const glm::vec3 p = toMapPoint(toGlm(vertex.position));
        EXPECT_NEAR(p.z, p.x * (128 - p.x) / 64, 1e-3);
        EXPECT_NEAR(vertex.uv.x, p.x / 64, 1e-4);
        EXPECT_GT(vertex.normal.y, 0);
    }
}

TEST_F(MapGeometry, ViewpointsStartWithTheSpawnPoint) {
    const SceneData scene = load("a.map", pointEntity("info_intermission", {0, 0, 0}, key("mangle", "45 0 0")) +
                                              pointEntity("info_player_deathmatch", {9, 9, 9}) +
                                              pointEntity("info_player_start", {1, 2, 3}, key("angle", "90")))
                                .scene;
    const auto ahead = [&](std::size_t i) {
        return glm::normalize(
            toMapPoint(toGlm(viewpointCamera(scene, i).target) - toGlm(viewpointCamera(scene, i).eye)));
    };
    EXPECT_TRUE(isNear(toMapPoint(toGlm(viewpointCamera(scene, 0).eye)), {1, 2, 25}));
    EXPECT_TRUE(isNear(ahead(0), {0, 1, 0}));
    EXPECT_EQ(scene.viewpoints.at(1).name, "info_player_deathmatch");
    EXPECT_TRUE(isNear(ahead(2), glm::normalize(glm::vec3(1, 0, -1))));
}

} // namespace
} // namespace sconce::test
