#include "base/files.hpp"
#include "image/decode.hpp"
#include "inputs/gltf_text.hpp"
#include "inputs/map_text.hpp"
#include "support/pixels.hpp"
#include "support/program.hpp"

namespace sconce::test {
namespace {

namespace fs = std::filesystem;

class Program : public testing::Test {
protected:
    Program() {
        const auto triangle = [](std::string_view color) {
            return GltfText()
                .triangle()
                .floats("SCALAR", {0, 1, 2})
                .withPrimitive(
                    R"("attributes": {"POSITION": 0}, "material": 0)",
                    fmt::format(
                        R"("materials": [{{"pbrMetallicRoughness": {{"baseColorFactor": [{}, 1]}}, "doubleSided": true,
                                              "extensions": {{"KHR_materials_unlit": {{}}}}}}], "nodes": [{{"mesh": 0}}],
                               "animations": [{{"name": "Slide", "samplers": [{{"input": 1, "output": 0}}],
                                               "channels": [{{"sampler": 0, "target": {{"node": 0, "path": "translation"}}}}]}}])",
                        color));
        };
        folder.write("red.gltf", triangle("1, 0, 0"));
        folder.write("other/red.gltf", triangle("0, 1, 0"));
        folder.write("room.wad", wadOf({{"wall"}, {.name = "roof", .indices = {251}}}));
        folder.write("room.map", entity("worldspawn", room({0, 0, 0}, {256, 256, 128}, "roof")) +
                                     pointEntity("info_player_start", {64, 128, 24}));
    }

    Outcome run(const std::vector<std::string>& arguments) const { return runSconce(folder, arguments); }

    /// Renders under validation, and returns the picture.
    Image render(std::vector<std::string> arguments) const {
        arguments.insert(arguments.begin(), {"render", "--validate", "-o", "-"});
        const Outcome outcome = run(arguments);
        EXPECT_EQ(outcome.err, "");
        return decodeImage(bytesOf(outcome.out));
    }

    Folder folder;
};

TEST_F(Program, AModelNeedsNoOptions) {
    const Image image = render({"red.gltf"});
    ASSERT_EQ(std::pair(image.width, image.height), std::pair(1024U, 1024U));
    EXPECT_TRUE(pixelIs(image, 1000, 20, kClear));
    EXPECT_GT(countPixels(image, [](const Rgba& p) { return p.r > 230 && p.a == 255; }), 250000U);
    EXPECT_GT(countPixels(image, [](const Rgba& p) { return p.a > 0 && p.a < 255; }), 500U);
}

TEST_F(Program, AMapIsSeenFromItsSpawnPointOrInItsOwnAxes) {
    const Image spawn = render({"room.map", "--light=fullbright"});
    ASSERT_EQ(std::pair(spawn.width, spawn.height), std::pair(1280U, 720U));
    EXPECT_TRUE(pixelIs(spawn, 640, 5, kRed));
    EXPECT_TRUE(pixelIs(spawn, 640, 360, {63, 63, 63, 255}));
    const Image up =
        render({"room.map", "--size", "8x8", "--eye", "128,128,100", "--target=128,128,999", "--fov", "20"});
    EXPECT_EQ(countPixels(up, [](const Rgba& p) { return p == kRed; }), 64U);
}

TEST_F(Program, TimeMovesTheAnimationAndNegativeNumbersAreValues) {
    std::vector<std::string> view{"red.gltf", "--size=32x32", "--tonemap=none", "--eye",  "0.2,0.2,-3",
                                  "--target", "-0,0.2,0",     "--background",   "#0000ff"};
    EXPECT_TRUE(pixelIs(render(view), 12, 16, kRed));
    view.insert(view.end(), {"--time", "1", "--quiet"});
    EXPECT_TRUE(pixelIs(render(view), 12, 16, kBlue));
}

TEST_F(Program, TheExtensionChoosesTheFormat) {
    for (const auto& [name, signature] : {std::pair{"a.JPG", "\xFF\xD8"}, {"a.webp", "RIFF"}, {"a.exr", "v/1"}}) {
        ASSERT_EQ(run({"render", "red.gltf", "-o", name, "--size=32x32", "--exposure=2"}).status, 0);
        EXPECT_TRUE(textOf(readFile(folder / name)).starts_with(signature));
    }
    EXPECT_TRUE(isNear(colorAt(readHdrImage(folder / "a.exr"), 10, 20), {4, 0, 0}));
}

TEST_F(Program, ABatchGoesOnPastABadFileAndKeepsLikeNamesApart) {
    const Outcome outcome =
        run({"render", "red.gltf", "gone.glb", "other/red.gltf", "-o", "out/", "--size=32x32", "--tonemap=none"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("gone.glb: cannot open"));
    EXPECT_TRUE(pixelIs(readImage(folder / "out/red.png"), 10, 20, kRed));
    EXPECT_TRUE(pixelIs(readImage(folder / "out/red-2.png"), 10, 20, kGreen));
}

TEST_F(Program, ASequenceMovesAndStaysInThePicture) {
    for (const char* motion : {"--animation=Slide", "--quiet"}) {
        ASSERT_EQ(run({"render", "red.gltf", "-o", "f.png", "--size=64x64", "--frames=3", motion}).status, 0);
        EXPECT_FALSE(fs::exists(folder / "f-0003.png"));
        for (const char* name : {"f-0001.png", "f-0002.png"}) {
            const Image image = readImage(folder / name);
            EXPECT_GT(compareImages(image, readImage(folder / "f-0000.png")).rmse, 0.05);
            for (std::uint32_t i = 0; i < 64; ++i) {
                ASSERT_TRUE(pixelIs(image, 0, i, kClear) && pixelIs(image, 63, i, kClear) &&
                            pixelIs(image, i, 63, kClear));
            }
        }
    }
}

TEST_F(Program, ABadFileIsNamedAndLeavesTheOutputAlone) {
    folder.write("out.png", "precious");
    folder.write("bad\x1b.map", "{\n\"classname\" \"worldspawn\"\n{ ( 0 0 oops");
    const Outcome outcome = run({"render", "bad\x1b.map", "-o", "out.png"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(outcome.err, "sconce: error: bad\\x1b.map: line 3, column 9: expected a number, but found 'oops'\n");
    EXPECT_EQ(textOf(readFile(folder / "out.png")), "precious");

    for (const auto& [option, message] : {std::pair{"--env=red.gltf", "red.gltf: not a PNG"},
                                          {"--camera=2", "no camera '2'"},
                                          {"--animation=Run", "the file has 0 Slide"},
                                          {"--size=99999x1", "this device allows"},
                                          {"--output=nowhere/a.png", "nowhere/a.png: cannot write"}}) {
        const Outcome failed = run({"render", "red.gltf", "-o", "out.png", option});
        EXPECT_EQ(failed.status, 1);
        EXPECT_THAT(failed.err, HasSubstr(message));
    }
    EXPECT_EQ(textOf(readFile(folder / "out.png")), "precious");
}

TEST_F(Program, LinesAreAsWideAsAsked) {
    folder.write("line.gltf", GltfText().triangle().withPrimitive(R"("attributes": {"POSITION": 0}, "mode": 2)",
                                                                  R"("nodes": [{"mesh": 0}])"));
    const auto covered = [&](const char* width) {
        return countPixels(render({"line.gltf", "--size=64x64", "--aa=none", width}),
                           [](const Rgba& p) { return p.a > 0; });
    };
    EXPECT_GT(covered("--line-width=4"), 2 * covered("--line-width=1"));
}

TEST_F(Program, WrongUsageIsStatusTwo) {
    for (const std::string option :
         {"--size=12", "--eye=1,2", "--fov=180", "--tonemap=warm", "--background=blue", "--supersample=0",
          "--msaa-samples=3", "--line-width=wide", "--frob", "--output=a.gif"}) {
        const Outcome outcome = run({"render", "red.gltf", "-o", "a.png", option});
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.err, HasSubstr(option.substr(0, option.find('='))));
    }
    EXPECT_EQ(run({"render", "red.gltf"}).status, 2);
    EXPECT_EQ(run({}).status, 2);
}

TEST_F(Program, WithoutADriverOnlyInfoWorks) {
    const std::vector<std::string> noDriver{"VK_ICD_FILENAMES=none.json", "VK_DRIVER_FILES=none.json"};
    const Outcome outcome = runSconce(folder, {"render", "red.gltf", "-o", "a.png"}, noDriver);
    EXPECT_EQ(outcome.status, 3);
    EXPECT_THAT(outcome.err, HasSubstr("mesa-vulkan-drivers"));
    EXPECT_EQ(runSconce(folder, {"devices"}, noDriver).status, 3);
    EXPECT_EQ(run({"render", "red.gltf", "-o", "a.png", "--device", "abacus"}).status, 3);

    EXPECT_THAT(runSconce(folder, {"info", "room.map", "--json"}, noDriver).out,
                testing::AllOf(HasSubstr(R"("bounds": {"min": [-16, -16, -16], "max": [272, 272, 144]})"),
                               HasSubstr(R"("entities": 2, "brushes": 6, "faces": 36)"),
                               HasSubstr(R"("warnings": []})")));
    EXPECT_THAT(run({"info", "red.gltf"}).out, testing::ContainsRegex("triangles +1\n.*animations +0 Slide"));
}

TEST_F(Program, CompareFailsAboveItsThreshold) {
    writeImage(folder / "a.png", imageOf(1, {kRed}));
    writeImage(folder / "b.png", imageOf(1, {kBlack}));
    EXPECT_EQ(run({"compare", "a.png", "a.png"}).status, 0);
    EXPECT_EQ(run({"compare", "a.png", "b.png", "--threshold=0.51"}).status, 0);
    const Outcome outcome = run({"compare", "a.png", "b.png", "--threshold=0.49", "--diff=d.png"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, HasSubstr("rmse 0.500000"));
    EXPECT_TRUE(pixelIs(readImage(folder / "d.png"), 0, 0, kRed));
}

TEST_F(Program, AnEntityShowsItsModelAndABadModelIsOnlyAWarning) {
    const auto withProp = [&](std::string_view model) {
        folder.write("room.map",
                     entity("worldspawn", room({0, 0, 0}, {256, 256, 128})) +
                         pointEntity("info_player_start", {64, 128, 24}) +
                         pointEntity("misc_model", {128, 136, 38}, key("model", model) + key("angle", "180")));
    };
    withProp("other/red.gltf");
    const Image image = render({"room.map", "--size=64x64"});
    EXPECT_TRUE(pixelIs(image, 32, 32, kGreen));
    EXPECT_NE(pixelAt(image, 26, 32), kGreen);

    folder.write("broken.glb", "glTF");
    withProp("broken.glb");
    const Outcome outcome = run({"render", "room.map", "-o", "a.png"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr("the map is shown without this model"));
}

TEST_F(Program, HelpVersionDevicesAndBenchAnswer) {
    EXPECT_THAT(run({"--help"}).out, HasSubstr("Examples:\n  sconce e1m1.map"));
    EXPECT_THAT(run({"render", "--help"}).out, HasSubstr("--tonemap neutral|aces|agx|none"));
    EXPECT_THAT(run({"--version"}).out, testing::MatchesRegex("sconce [0-9]+.[0-9]+.[0-9]+\n"));
    EXPECT_THAT(run({"devices"}).out, testing::ContainsRegex("^0  .*Vulkan 1"));
    EXPECT_THAT(run({"bench", "room.map", "--frames=4", "--size=32x32", "--json", "--validate"}).out,
                testing::ContainsRegex(R"("fps": [0-9].*"passes": ."scene".*"draw_calls": 1, "triangles": 12)"));
}

TEST_F(Program, TheExamplesRenderWithoutAWarning) {
    for (const char* example : {"examples/cloister.map", "examples/lantern.glb"}) {
        const Image image = render({sourcePath(example), "--size=160x120"});
        EXPECT_GT(countPixels(image, [](const Rgba& p) { return p.r > 40; }), 1000U) << example;
    }
}

TEST_F(Program, AMapsLightFollowsTheQualityAndTheCompilersArguments) {
    folder.write("lit.map", entity("worldspawn", key("wad", "room.wad") + room({0, 0, 0}, {128, 128, 128})) +
                                pointEntity("info_player_start", {32, 64, 24}) +
                                pointEntity("light", {64, 64, 100}, key("light", "150")));
    const Bytes asTheMapAsks = render({"lit.map", "--size=16x16", "--light=map"}).channels;
    EXPECT_NE(render({"lit.map", "--size=16x16"}).channels, asTheMapAsks);
    EXPECT_NE(render({"lit.map", "--size=16x16", "--light-args", "-gamma 2"}).channels, asTheMapAsks);
    const Outcome wrong = run({"info", "lit.map", "--light-args", "-nonsense"});
    EXPECT_EQ(wrong.status, 2);
    EXPECT_THAT(wrong.err, testing::AllOf(HasSubstr("--light-args"), HasSubstr("nonsense")));
}

} // namespace
} // namespace sconce::test
