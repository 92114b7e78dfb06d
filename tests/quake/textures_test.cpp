#include "inputs/map_text.hpp"
#include "support/files.hpp"
#include "support/pixels.hpp"

namespace sconce::test {
namespace {

constexpr Rgba kIndex4{63, 63, 63, 255};
constexpr Rgba kIndex251{255, 0, 0, 255};

class MapTextures : public testing::Test, protected Loader {
protected:
    /// Loads a cube with one texture, and returns that texture's first image.
    Image imageFor(std::string_view texture, std::string_view wads) {
        loaded = load("game/maps/src/a.map", entity("worldspawn", key("wad", wads) + box({}, {64, 64, 64}, texture)));
        return loaded.scene.images.at(frames().at(0).image);
    }

    const std::vector<WorldTexture::Frame>& frames() const { return loaded.scene.world.textures.at(0).frames; }

    LoadedScene loaded;
};

TEST_F(MapTextures, WadsAreFoundDespiteTheirAuthorsPaths) {
    folder.write("game/wads/Base.wad", wadOf({{"WALL"}}));
    for (const char* path : {"../../wads/Base.wad", R"(..\..\WADS\base.wad)", "../wads/base.wad",
                             R"(C:\Quake\tools\base.wad)", "/home/mapper/base.wad", "gone.wad; base.wad;"}) {
        EXPECT_TRUE(pixelIs(imageFor("Wall", path), 0, 0, kIndex4)) << path;
        EXPECT_EQ(warnings, "");
    }
    folder.write("game/maps/src/a.wad", wadOf({{"own"}}));
    EXPECT_TRUE(pixelIs(imageFor("own", ""), 0, 0, kIndex4));
}

TEST_F(MapTextures, TheLastListedWadWinsAndAGivenOneBeatsIt) {
    folder.write("game/grey.wad", wadOf({{"wall"}}));
    folder.write("game/red.wad", wadOf({{.name = "wall", .indices = {251}}}));
    EXPECT_TRUE(pixelIs(imageFor("wall", "grey.wad;red.wad"), 0, 0, kIndex251));
    options.map.wads = {folder / "game/grey.wad"};
    EXPECT_TRUE(pixelIs(imageFor("wall", "grey.wad;red.wad"), 0, 0, kIndex4));
}

TEST_F(MapTextures, ThePaletteIsGivenNearbyOrTheTexturesOwn) {
    folder.write("game/a.wad", wadOf({{"wall"}}));
    folder.write("game/gfx/palette.lmp", Bytes(768, 10));
    EXPECT_TRUE(pixelIs(imageFor("wall", "a.wad"), 0, 0, {10, 10, 10, 255}));
    options.map.palette = folder.write("given.lmp", Bytes(768, 20));
    EXPECT_TRUE(pixelIs(imageFor("wall", "a.wad"), 0, 0, {20, 20, 20, 255}));
    folder.write("game/a.wad", wadOf({{"wall"}}, Bytes(768, 30)));
    EXPECT_TRUE(pixelIs(imageFor("wall", "a.wad"), 0, 0, {30, 30, 30, 255}));
    options.map.palette = folder.write("short.lmp", Bytes(5));
    EXPECT_THAT(errorOf(ErrorCode::BadInput, [&] { imageFor("wall", "a.wad"); }),
                HasSubstr("short.lmp: a palette has 768 bytes"));
}

TEST_F(MapTextures, NamesGiveHolesGlowLayersAndFrames) {
    folder.write("game/a.wad", wadOf({{.name = "{fence", .indices = {4, 255}},
                                      {.name = "lamp", .indices = {4, 251}},
                                      {"sky1", 32, 16, {0, 4}},
                                      {"+0blink"},
                                      {.name = "+1blink", .indices = {251}},
                                      {"+ablink"}}));
    EXPECT_TRUE(pixelIs(imageFor("{fence", "a.wad"), 1, 0, {63, 63, 63, 0}));
    EXPECT_EQ(frames()[0].glow, kNone);

    imageFor("lamp", "a.wad");
    EXPECT_TRUE(pixelIs(loaded.scene.images.at(frames()[0].glow), 0, 0, kBlack));
    EXPECT_TRUE(pixelIs(loaded.scene.images.at(frames()[0].glow), 1, 0, kIndex251));

    EXPECT_EQ(imageFor("sky1", "a.wad").width, 16U);
    EXPECT_EQ(pixelAt(loaded.scene.images.at(frames().at(1).image), 0, 0).a, 0);

    EXPECT_TRUE(pixelIs(imageFor("+1blink", "a.wad"), 0, 0, kIndex251));
    EXPECT_EQ(frames().size(), 2U);
}

TEST_F(MapTextures, LooseImagesAndWalsAreFoundAboveTheMap) {
    folder.write("game/Textures/base/Floor.PNG", encodeImage(imageOf(1, {kGreen}), ImageFormat::Png));
    EXPECT_TRUE(pixelIs(imageFor("base/floor", ""), 0, 0, kGreen));

    Bytes wal(32);
    append(wal, bytesOf(std::array<std::uint32_t, 7>{1, 1, 56, 0, 0, 0, 7}));
    Bytes pcx(900, 77);
    pcx[0] = 0x0A;
    pcx[131] = 0x0C;
    folder.write("game/textures/e1u1/metal.wal", wal);
    folder.write("game/pics/colormap.pcx", pcx);
    EXPECT_TRUE(pixelIs(imageFor("e1u1/metal", ""), 0, 0, {77, 77, 77, 255}));
}

TEST_F(MapTextures, AMissingOneIsACheckerAndOneWarning) {
    folder.write("game/a.wad", wadOf({{"wall"}}));
    loaded = load("game/a.map", entity("worldspawn", key("wad", "a.wad;lost.wad") + box({}, {8, 8, 8}, "rust") +
                                                         box({9, 9, 9}, {16, 16, 16}, "moss")));
    EXPECT_THAT(loaded.map->missingTextures, testing::ElementsAre("moss", "rust"));
    EXPECT_THAT(warnings, testing::ContainsRegex("moss, rust. Searched: .*game/a.wad, .*lost.wad .not found"));
    EXPECT_EQ(std::ranges::count(warnings, '\n'), 1);
    EXPECT_NE(pixelAt(loaded.scene.images[0], 0, 0), pixelAt(loaded.scene.images[0], 16, 0));
}

TEST_F(MapTextures, ADamagedWadIsAWarningUnlessItWasAskedFor) {
    const Bytes whole = wadOf({{"wall"}});
    Bytes hugeTexture = whole;
    hugeTexture[30] = 0x7F;
    for (const Bytes& damaged : {hugeTexture, Bytes(whole.begin(), whole.end() - 1)}) {
        folder.write("game/a.wad", damaged);
        imageFor("wall", "a.wad");
        EXPECT_THAT(warnings, testing::ContainsRegex("a.wad: .*but the data ends at"));
        EXPECT_EQ(loaded.map->missingTextures.size(), 1U);
    }
    options.map.wads = {folder / "game/a.wad"};
    EXPECT_THAT(errorOf(ErrorCode::BadInput, [&] { imageFor("wall", ""); }), HasSubstr("a.wad: its directory"));
}

} // namespace
} // namespace sconce::test
