#include "inputs/bsp_room.hpp"
#include "quake/lightmaps.hpp"

#include <sconce/walker.hpp>

#include <rapidcheck.h>

namespace sconce::test {
namespace {

class CompiledMaps : public LitLevel {
protected:
    void load(const BspRoom& room) { load(room.file()); }
    void load(const Bytes& file) {
        loader.warnings.clear();
        loaded = loader.load("a.bsp", textOf(file));
        lightmap = loaded.scene.world.lightmap;
    }
    void writeLit(const Bytes& colors, char version = 1) {
        loader.folder.write("a.lit",
                            std::string("QLIT") + version + std::string(3, '\0') + std::string(textOf(colors)));
    }
    /// Where a player ends who walks east for two seconds.
    glm::vec3 walkEast() const {
        Walker walker(*loaded.level, viewpointCamera(loaded.scene, 0));
        for (int i = 0; i < 8; ++i) {
            walker.advance(0.25F, {.forward = 1});
        }
        EXPECT_FALSE(walker.isInSolid());
        return quake::toMapPoint(toGlm(walker.camera().eye));
    }

    const std::vector<std::string> versions{"\x1D", "\x1E", "2PSB", "BSP2"};
    const std::string start = pointEntity("info_player_start", {-32, 0, 60});
    static std::string slab(std::string_view classname, const std::string& keys = "") {
        return entity(classname, key("model", "*1") + keys);
    }
};

TEST_F(CompiledMaps, EveryVersionHasItsFacesTexturesAndLight) {
    for (const std::string& magic : versions) {
        load(BspRoom{.magic = magic, .entities = start + slab("func_wall")});
        EXPECT_EQ(loader.warnings, "");
        EXPECT_EQ(loaded.format, FileFormat::Bsp);
        EXPECT_EQ(drawnArea(loaded.scene.world, "wall"), 7 * 128 * 128);
        // Of the water's two sides, one is kept.
        EXPECT_EQ(drawnArea(loaded.scene.world), 8 * 128 * 128);
        EXPECT_EQ(colorAt({-32, 16, 0}), magic == "\x1E" ? glm::vec3(35, 36, 37) : glm::vec3(35));
        EXPECT_TRUE(loaded.level->hasLights());
        EXPECT_EQ(loaded.level->bake({.cacheFolder = {}})->steady.channels, lightmap.steady.channels);
        EXPECT_GT(loaded.level->lightAt(lightmap, {0, 2, 0}).sides[2].x, 0.01F);
        const World& world = loaded.scene.world;
        const auto corner = [&](int i) { return toGlm(world.vertices[world.indices[i]].position); };
        EXPECT_GT(glm::cross(corner(1) - corner(0), corner(2) - corner(0)).y, 0);
    }
}

TEST_F(CompiledMaps, ColourComesFromTheLitFileOrFromBspx) {
    BspRoom room;
    room.extras = {{"RGBLIGHTING", room.light(true)}};
    load(room);
    EXPECT_EQ(colorAt({-32, 16, 0}), glm::vec3(35, 36, 37));
    std::vector<std::filesystem::path> watched;
    loader.options.onFile = [&](const std::filesystem::path& file) { watched.push_back(file.filename()); };
    load(BspRoom{});
    EXPECT_THAT(watched, testing::Contains("a.lit"));

    writeLit(room.light(true));
    load(BspRoom{});
    EXPECT_EQ(colorAt({-32, 16, 0}), glm::vec3(35, 36, 37));
    writeLit(Bytes(30, 200));
    load(BspRoom{});
    EXPECT_EQ(colorAt({-32, 16, 0}), glm::vec3(35));
    EXPECT_THAT(loader.warnings, HasSubstr("from another compile"));
    writeLit(room.light(true), 2);
    load(BspRoom{});
    EXPECT_THAT(loader.warnings, HasSubstr("version 1"));
}

TEST_F(CompiledMaps, LuxelsMayHaveAnotherGrid) {
    Bytes transposed;
    for (std::size_t face = 0; face < BspRoom::kFaces; ++face) {
        append(transposed, bytesOf(std::array{9U | 9U << 16U, 0U}));
        append(transposed, bytesOf(std::array{0.0F, 0.0625F, 0.0F, 4.0F, 0.0625F, 0.0F, 0.0F, 4.0F}));
    }
    load(BspRoom{.extras = {{"DECOUPLED_LM", transposed}}});
    EXPECT_EQ(floorAt(-32, 16), 62);
    // Rows of five: luxel 1, 1 is the seventh value.
    load(BspRoom{.extras = {{"LMSHIFT", Bytes(BspRoom::kFaces, 5)}}});
    EXPECT_EQ(floorAt(-32, -32), 70);
    load(BspRoom{.worldspawn = key("_lightmap_scale", "32")});
    EXPECT_EQ(floorAt(-32, -32), 70);
}

TEST_F(CompiledMaps, StylesFlickerOrAreSwitched) {
    const std::string off = pointEntity("light", {0, 0, 64}, key("style", "33") + key("spawnflags", "1"));
    load(BspRoom{.entities = off, .styles = {0, 32, 33, 4}});
    EXPECT_EQ(floorAt(-32, 16), 35 + 36);
    EXPECT_EQ(lightmap.flickering.at(0).style, 4U);
    EXPECT_EQ(compiledValue(lightmap.flickering[0].light, 2, 5).r, 38);
    load(BspRoom{.extras = {{"LMSTYLE", Bytes(BspRoom::kFaces, 7)}}});
    EXPECT_EQ(lightmap.flickering.at(0).style, 7U);
}

TEST_F(CompiledMaps, WaterIsLitIfItWasCompiledSo) {
    load(BspRoom{});
    EXPECT_EQ(colorAt({-32, 16, 16}).r, 35);
    load(BspRoom{.litWater = false});
    EXPECT_EQ(colorAt({-32, 16, 16}).r, kNeutral);
}

TEST_F(CompiledMaps, ModelsFollowTheirEntities) {
    for (const std::string& absent :
         {std::string(), slab("trigger_once"), slab("func_wall", key("spawnflags", "512"))}) {
        load(BspRoom{.entities = absent});
        EXPECT_EQ(drawnArea(loaded.scene.world, "wall"), 6 * 128 * 128);
    }
    load(BspRoom{.entities = slab("func_wall", key("origin", "0 0 64")) + entity("func_wall", key("model", "*7"))});
    EXPECT_EQ(sceneBounds(loaded.scene).max.y, 6);
    EXPECT_THAT(loader.warnings, HasSubstr("*7"));
}

TEST_F(CompiledMaps, APlayerLandsAndIsStoppedByWallsAndModels) {
    for (const std::string& magic : versions) {
        load(BspRoom{.magic = magic, .entities = start});
        EXPECT_TRUE(isNear(walkEast(), {48, 0, 46}, 0.1F));
        load(BspRoom{.magic = magic, .entities = start + slab("func_wall")});
        EXPECT_NEAR(walkEast().x, 8, 0.1F);
    }
    load(BspRoom{.entities = start + slab("func_door", key("angle", "-2") + key("lip", "-40") + key("speed", "400"))});
    EXPECT_NEAR(walkEast().x, 48, 0.1F);
}

TEST_F(CompiledMaps, WhatIsMissingIsSaid) {
    load(BspRoom{.lit = false});
    EXPECT_FALSE(loaded.level->hasLights());
    EXPECT_THAT(loader.warnings, HasSubstr("without light"));
    const BspRoom bare{.worldspawn = key("wad", "t.wad"), .hasTexels = false};
    load(bare);
    EXPECT_THAT(loaded.map->missingTextures, testing::ElementsAre("wall"));
    loader.folder.write("t.wad", wadOf({{"wall"}}));
    load(bare);
    EXPECT_EQ(loader.warnings, "");
    load(BspRoom{.extras = {{"LMSHIFT", Bytes(BspRoom::kFaces, 0)}}});
    EXPECT_THAT(loader.warnings, HasSubstr("not in the file"));
    loader.options.map.lightArguments = "-dirt";
    load(BspRoom{});
    EXPECT_THAT(loader.warnings, HasSubstr("its own light"));
}

TEST_F(CompiledMaps, DamageAndOtherGamesAreRefusedByName) {
    const auto refusal = [&](const Bytes& file) { return errorOf(ErrorCode::BadInput, [&] { load(file); }); };
    Bytes file = BspRoom{}.file();
    EXPECT_THAT(refusal({file.begin(), file.end() - 40}), HasSubstr("its models"));
    file[readValue<std::uint32_t>(file, 4 + 8 * 7) + 20] = 200;
    EXPECT_THAT(refusal(file), HasSubstr("number 1 of its faces: refers to number 200 of the planes"));
    EXPECT_THAT(refusal({'I', 'B', 'S', 'P', 38, 0, 0, 0}), HasSubstr("Quake 2"));
    EXPECT_THAT(refusal({'I', 'B', 'S', 'P', 46, 0, 0, 0}), HasSubstr("Quake 3"));
    EXPECT_THAT(refusal({1, 2, 3, 4}), HasSubstr("not a compiled map"));
}

TEST_F(CompiledMaps, SharedModelsCountAgainstTheLimits) {
    BspRoom room;
    for (int i = 0; i < 100; ++i) {
        room.entities += slab("func_wall");
    }
    loader.options.limits.triangles = 100;
    EXPECT_THAT(errorOf(ErrorCode::BadInput, [&] { load(room); }), HasSubstr("--max-triangles"));
}

TEST_F(CompiledMaps, AnyWordAnywhereGivesAValidSceneOrAnError) {
    EXPECT_TRUE(rc::check([&] {
        Bytes file = BspRoom{.magic = *rc::gen::elementOf(versions), .entities = start + slab("func_door")}.file();
        const auto word = *rc::gen::oneOf(rc::gen::arbitrary<std::int32_t>(), rc::gen::inRange(-3, 12));
        std::memcpy(&file[*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, file.size() / 4)) * 4], &word, 4);
        try {
            load(file);
        } catch (const Error& error) {
            RC_ASSERT(error.code() == ErrorCode::BadInput);
            return;
        }
        validate(loaded.scene);
        Walker(*loaded.level, Camera{}).advance(0.2F, {.forward = 1});
    }));
}

TEST_F(CompiledMaps, NoWalkLeavesTheRoom) {
    load(BspRoom{.entities = start + slab("func_wall")});
    EXPECT_TRUE(rc::check([&](const std::vector<std::pair<std::int8_t, bool>>& moves) {
        Walker walker(*loaded.level, viewpointCamera(loaded.scene, 0));
        for (const auto& [turn, jump] : moves) {
            walker.turn(turn, 0);
            walker.advance(0.1F, {.forward = 1, .up = jump ? 1.0F : 0.0F});
            const glm::vec3 eye = quake::toMapPoint(toGlm(walker.camera().eye));
            RC_ASSERT(!walker.isInSolid() && eye.x >= -48 && eye.x <= 8 && std::abs(eye.y) <= 48 && eye.z > 40);
        }
    }));
}

} // namespace
} // namespace sconce::test
