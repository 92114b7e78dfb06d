#include "base/files.hpp"
#include "inputs/map_text.hpp"
#include "quake/space.hpp"
#include "support/files.hpp"
#include "support/pixels.hpp"

namespace sconce::test {
namespace {

/// Bakes a room of 512x512x256 whose floor is at 0. A lightmap holds half of the light's value.
class Baking : public testing::Test {
protected:
    void bake(const std::string& worldspawn, const std::string& entities, std::string_view ceiling = "wall") {
        loader.folder.write("t.wad", wadOf({{"wall"}, {"lamp"}, {"sky1", 32, 16}, {"{grate", 16, 16, {255}}}));
        loaded = loader.load("a.map", entity("worldspawn", key("wad", "t.wad") + worldspawn +
                                                               room({-256, -256, 0}, {256, 256, 256}, ceiling)) +
                                          entities);
        lightmap = *loaded.level->bake(options);
    }

    static std::string lamp(const std::string& keys, glm::vec3 origin = {0, 0, 128}) {
        return pointEntity("light", origin, keys);
    }
    static std::string even(int level) {
        return key("light", std::to_string(level)) + key("delay", "3") + key("_anglescale", "0");
    }

    glm::vec3 sample(glm::vec2 uv) const {
        const glm::vec2 at = glm::max(uv * glm::vec2(lightmap.steady.width, lightmap.steady.height) - 0.5F, 0.0F);
        const glm::uvec2 low = glm::floor(at);
        const auto row = [&](std::uint32_t y) {
            y = std::min(y, lightmap.steady.height - 1);
            return glm::mix(glm::vec3(pixelAt(lightmap.steady, low.x, y)),
                            glm::vec3(pixelAt(lightmap.steady, std::min(low.x + 1, lightmap.steady.width - 1), y)),
                            glm::fract(at.x));
        };
        return glm::mix(row(low.y), row(low.y + 1), glm::fract(at.y));
    }

    /// One for each triangle that faces up and has that point.
    std::vector<glm::vec3> lightsAt(glm::vec3 point) const {
        const World& world = loaded.scene.world;
        std::vector<glm::vec3> found;
        for (std::size_t i = 0; i < world.indices.size(); i += 3) {
            glm::mat3 corners;
            glm::mat3x2 uvs;
            bool level = true;
            for (int k = 0; k < 3; ++k) {
                const WorldVertex& vertex = world.vertices[world.indices[i + k]];
                corners[k] = quake::toMapPoint(toGlm(vertex.position));
                level =
                    level && std::abs(std::exchange(corners[k].z, 1.0F) - point.z) < 0.01F && vertex.normal.y > 0.5F;
                uvs[k] = toGlm(vertex.lightmapUv);
            }
            if (const glm::vec3 weights = glm::inverse(corners) * glm::vec3(point.x, point.y, 1);
                level && glm::all(glm::greaterThan(weights, glm::vec3(-1e-5F)))) {
                found.push_back(sample(uvs * weights));
            }
        }
        return found;
    }
    float floorAt(float x, float y = 0) const { return lightsAt({x, y, 0}).at(0).r; }

    /// Without an entity, that side would be outside the level.
    const std::string eastOfTheWall = pointEntity("info_null", {128, 0, 64});
    Loader loader;
    BakeOptions options{.quality = BakeQuality::Direct, .cacheFolder = {}};
    LoadedScene loaded;
    Lightmap lightmap;
};

TEST_F(Baking, KeysReachTheFormulas) {
    // The light is sampled one unit above the floor, 127 below the lamp.
    const std::vector<std::pair<std::string, float>> cases{
        {"", 173},
        {key("light", "200"), 73},
        {key("wait", "2"), 46},
        {key("light", "100") + key("delay", "1"), 100.8F},
        {key("light", "100") + key("delay", "2") + key("wait", "2"), 25.4F},
        {key("delay", "3"), 300},
        {key("light", "80") + key("delay", "4"), 80},
        {key("delay", "5"), 75.6F},
        {key("_falloff", "254"), 150}};
    for (const auto& [keys, value] : cases) {
        bake("", lamp(keys));
        EXPECT_NEAR(floorAt(0), value / 2, 1) << keys;
    }
    for (const char* color : {"1 0.5 0", "255 128 0"}) {
        bake("", lamp(even(200) + key("_color", color)));
        EXPECT_TRUE(isNear(lightsAt({0, 0, 0}).at(0), {100, 50, 0}, 1));
    }
    bake(key("_range", "1"), lamp(even(200)) + lamp(even(-50)));
    EXPECT_NEAR(floorAt(0), 150, 1);
}

TEST_F(Baking, AQuake3LampFallsOffWithTheSquare) {
    bake(box({300, 0, 0}, {316, 16, 16}, "common/caulk"), lamp(key("light", "400")));
    EXPECT_NEAR(floorAt(0), 400.0 * 7500 / (127 * 127), 1);
    EXPECT_NEAR(floorAt(240, 240), 40, 1);
}

TEST_F(Baking, SpotsAreAimedByMangleOrTarget) {
    bake("", lamp(even(200) + key("mangle", "0 -90 0") + key("angle", "90")));
    EXPECT_NEAR(floorAt(112), 100, 1);
    EXPECT_EQ(floorAt(144), 0);
    bake("", lamp(even(200) + key("mangle", "0 -90 0") + key("angle", "120") + key("_softangle", "30")));
    EXPECT_NEAR(floorAt(128), 100 * (0.7043 - 0.5) / (0.9659 - 0.5), 1);
    bake("", lamp(even(200) + key("target", "t")) + pointEntity("info_null", {128, 0, 0}, key("targetname", "t")));
    EXPECT_NEAR(floorAt(128), 100, 1);
    EXPECT_EQ(floorAt(0), 0);
}

TEST_F(Baking, MinimumLightRaisesAndDoesNotAdd) {
    bake(key("_minlight", "60"), lamp(""));
    EXPECT_NEAR(floorAt(0), 86.5, 1);
    EXPECT_NEAR(floorAt(240, 240), 30, 1);
}

TEST_F(Baking, NoLightLeaksUnderAThinWallOffTheGrid) {
    bake(box({3, -256, 0}, {5, 256, 256}), lamp(even(200), {-128, 0, 128}) + eastOfTheWall);
    EXPECT_NEAR(floorAt(2.9F), 100, 1);
    EXPECT_EQ(floorAt(5.1F), 0);
    options.quality = BakeQuality::Bounce;
    bake(box({3, -256, 0}, {5, 256, 256}), lamp(even(200), {-128, 0, 128}) + eastOfTheWall);
    EXPECT_EQ(floorAt(5.1F), 0);
}

TEST_F(Baking, NeighbouringFacesAgreeAlongTheirBorder) {
    options.quality = BakeQuality::Direct;
    bake(box({-256, -256, 0}, {37, 256, 16}, "lamp") + box({37, -256, 0}, {256, 256, 16}, "wall", "5 3 30 2 2"),
         lamp("", {0, 0, 60}));
    for (const float y : {-101.0F, -7.0F, 50.0F}) {
        const std::vector<glm::vec3> sides = lightsAt({37, y, 16});
        ASSERT_GE(sides.size(), 2U);
        EXPECT_GT(sides.front().r, 40);
        EXPECT_TRUE(isNear(sides.front(), sides.back(), 0.1F));
    }
}

TEST_F(Baking, WhatCastsAShadow) {
    const auto underSlab = [&](std::string_view classname, const std::string& keys, std::string_view texture = "wall") {
        bake("", lamp(even(200)) + entity(classname, keys + box({-32, -32, 64}, {32, 32, 72}, texture)));
        return floorAt(0);
    };
    EXPECT_EQ(underSlab("func_detail", ""), 0);
    EXPECT_EQ(underSlab("func_wall", key("_shadow", "1")), 0);
    EXPECT_EQ(underSlab("func_wall", ""), 100);
    EXPECT_EQ(underSlab("func_detail", key("_shadow", "-1")), 100);
    EXPECT_EQ(underSlab("func_detail", "", "clip"), 100);
    EXPECT_EQ(underSlab("func_detail", "", "{grate"), 100);
}

TEST_F(Baking, SunAndDomeComeOnlyThroughSky) {
    const std::string sun = key("_sunlight", "200") + key("_sun_mangle", "0 -60 0");
    bake(sun, "");
    EXPECT_EQ(floorAt(0), 0);
    bake(sun, "", "sky1");
    EXPECT_TRUE(loaded.level->hasLights());
    EXPECT_NEAR(floorAt(0), 100 * (0.5 + 0.5 * std::sin(glm::radians(60.0))), 1);
    // The west wall's shadow ends at -256 + 256 / tan 60, which is -108.
    EXPECT_EQ(floorAt(-128), 0);
    bake(sun + key("_sunlight_penumbra", "10"), "", "sky1");
    EXPECT_THAT(floorAt(-128), testing::AllOf(testing::Gt(5), testing::Lt(45)));

    // From the middle, the sky fills what is above about 42 of the dome's 72 degrees.
    bake(key("_sunlight2", "400") + key("_anglescale", "0"), "", "sky1");
    EXPECT_NEAR(floorAt(0), 200.0 * (72 - 42) / 72, 8);
}

TEST_F(Baking, SurfaceLightsAreCopiedOntoTheirTexture) {
    bake(box({96, 96, 100}, {128, 128, 116}, "lamp"),
         lamp(key("_surface", "LAMP") + key("light", "150"), {-128, -128, 20}));
    EXPECT_GT(floorAt(112, 112), 20);
    EXPECT_EQ(floorAt(-128, -128), 0);
}

TEST_F(Baking, StylesFlickerAndSwitchedLightsMayStartOff) {
    bake("", lamp(even(200) + key("style", "4")));
    EXPECT_EQ(floorAt(0), 0);
    ASSERT_FALSE(lightmap.flickering.empty());
    EXPECT_EQ(pixelAt(lightmap.flickering[0].light, 2, 2).r, 100);
    EXPECT_THAT(std::span(lightmap.styles.at(lightmap.flickering[0].style)).first(2), testing::ElementsAre(1, 0));
    bake("",
         lamp(even(200) + key("targetname", "a") + key("spawnflags", "1")) + lamp(even(60) + key("targetname", "b")));
    EXPECT_EQ(floorAt(0), 30);
}

TEST_F(Baking, PhongBendsNormalsAcrossEdgesBelowItsAngle) {
    const auto bentNormals = [&](const std::string& keys) {
        bake("", entity("func_detail", keys + box({-32, -32, 64}, {32, 32, 128})));
        return std::ranges::count_if(loaded.scene.world.vertices, [](const WorldVertex& v) {
            return std::abs(v.normal.y) > 0.1F && std::abs(v.normal.y) < 0.9F;
        });
    };
    EXPECT_EQ(bentNormals(key("_phong", "1")), 0);
    EXPECT_EQ(bentNormals(key("_phong_angle", "100")), 24);
}

TEST_F(Baking, BounceFillsShadowsAndDirtDarkensCorners) {
    options.quality = BakeQuality::Bounce;
    // Every wall has 40, and gives back half of that times pi.
    bake(key("_dirt", "-1"), lamp(even(80)));
    EXPECT_NEAR(floorAt(0), 40 + 20 * kPi, 1);
    bake(key("_dirt", "-1") + key("_bouncescale", "2"), lamp(even(80)));
    EXPECT_NEAR(floorAt(0), 40 + 40 * kPi, 1);
    bake(box({-32, -32, 96}, {32, 32, 104}), lamp(even(80)));
    EXPECT_THAT(floorAt(0), testing::AllOf(testing::Gt(30), testing::Lt(20 * kPi)));
    bake(key("_bouncescale", "0"), lamp(even(200)));
    EXPECT_NEAR(floorAt(0), 100, 1);
    EXPECT_LT(floorAt(248, 248), 60);
}

TEST_F(Baking, FinerLuxelsMakeSharperShadows) {
    const std::string slab = box({-256, -256, 8}, {0, 256, 16});
    bake(slab, lamp(even(200)));
    EXPECT_GT(std::abs(floorAt(-5) - floorAt(5)), 20);
    EXPECT_LT(std::abs(floorAt(-5) - floorAt(5)), 70);
    loader.options.map.luxelSize = 4;
    bake(slab, lamp(even(200)));
    EXPECT_EQ(floorAt(5) - floorAt(-5), 100);
}

TEST_F(Baking, AModelTakesTheLightOfItsSideOfAWall) {
    bake(box({0, -256, 0}, {16, 256, 256}), lamp(even(256) + key("_color", "1 0 0"), {-128, 0, 128}) + eastOfTheWall);
    const Vec3 lit = loaded.level->lightAt(lightmap, toApi(quake::toScenePoint({-64, 0, 32}))).sides[2];
    EXPECT_GT(lit.x, 0.5F);
    EXPECT_LT(lit.y, 1e-6F);
    EXPECT_LT(loaded.level->lightAt(lightmap, toApi(quake::toScenePoint({64, 0, 32}))).sides[2].x, 1e-6F);
}

TEST_F(Baking, ThreadsAndViewerChangeNothing) {
    options = {.cacheFolder = {}, .threads = 1};
    bake(key("_sunlight2", "100") + box({0, 0, 0}, {50, 60, 70}), lamp(""), "sky1");
    const Camera elsewhere{.eye = {5, 5, 5}};
    EXPECT_EQ(loaded.level->bake({.cacheFolder = {}, .threads = 4, .viewer = elsewhere})->steady.channels,
              lightmap.steady.channels);
}

TEST_F(Baking, TheCacheIsByContentAndDamageIsAMiss) {
    int bakes = 0;
    options.cacheFolder = loader.folder / "cache";
    options.onProgress = [&](float done) { bakes += done == 1 ? 1 : 0; };
    const std::string lamps = lamp("") + lamp(key("style", "2"));
    bake("", lamps);
    const Lightmap first = lightmap;
    bake("", lamps);
    EXPECT_EQ(bakes, 1);
    EXPECT_EQ(lightmap.steady.channels, first.steady.channels);
    EXPECT_EQ(lightmap.flickering.back().light.channels, first.flickering.back().light.channels);

    for (const auto& entry : std::filesystem::recursive_directory_iterator(options.cacheFolder)) {
        if (entry.is_regular_file()) {
            Bytes bytes = readFile(entry);
            bytes[bytes.size() / 2] ^= 1;
            loader.folder.write(entry.path().string(), bytes);
        }
    }
    bake("", lamps);
    EXPECT_EQ(bakes, 2);
    EXPECT_EQ(lightmap.steady.channels, first.steady.channels);
    bake("", lamp(key("light", "301")) + lamp(key("style", "2")));
    EXPECT_EQ(bakes, 3);
}

TEST_F(Baking, AStoppedBakeGivesAndKeepsNothing) {
    bake("", lamp(""));
    const std::stop_source stop;
    stop.request_stop();
    EXPECT_FALSE(loaded.level->bake({.cacheFolder = loader.folder / "cache", .stop = stop.get_token()}));
    EXPECT_FALSE(std::filesystem::exists(loader.folder / "cache"));
}

} // namespace
} // namespace sconce::test
