#include "image/decode.hpp"
#include "inputs/gltf_text.hpp"
#include "inputs/map_text.hpp"
#include "support/pixels.hpp"
#include "support/program.hpp"

namespace sconce::test {
namespace {

/// No picture is blank, white or broken without a word.
class Silence : public testing::Test {
protected:
    /// An orange triangle, with the corners (0,0,0), (1,0,0) and (0,1,0).
    void write(std::string_view name, std::string_view members) const {
        folder.write(
            name,
            GltfText().triangle().withPrimitive(
                R"("attributes": {"POSITION": 0}, "material": 0)",
                R"("materials": [{"pbrMetallicRoughness": {"baseColorFactor": [0.8, 0.2, 0, 1], "metallicFactor": 0}}], )" +
                    std::string(members)));
    }

    Outcome run(std::vector<std::string> arguments) const {
        arguments.insert(arguments.begin(), {"render", "-o", "-", "--size=48x48"});
        return runSconce(folder, arguments);
    }

    Image pictureOf(const std::vector<std::string>& arguments, std::string_view warning = "") const {
        const Outcome outcome = run(arguments);
        EXPECT_THAT(outcome.err, HasSubstr(warning));
        EXPECT_EQ(outcome.err.empty(), warning.empty()) << outcome.err;
        return decodeImage(bytesOf(outcome.out));
    }

    static std::size_t orangePixels(const Image& image) {
        return countPixels(image, [](const Rgba& p) { return p.r > 150 && p.r > p.g + 50 && p.g > p.b + 30; });
    }

    Folder folder;
};

TEST_F(Silence, StrongLightsGetAnExposureUnlessOneIsGiven) {
    write("sun.gltf", R"("nodes": [{"mesh": 0, "extensions": {"KHR_lights_punctual": {"light": 0}}}],
        "extensions": {"KHR_lights_punctual": {"lights": [{"type": "directional", "intensity": 100000}]}})");
    EXPECT_GT(orangePixels(pictureOf({"sun.gltf", "--strict"}, "--exposure=-15")), 400U);
    EXPECT_EQ(orangePixels(pictureOf({"sun.gltf", "--exposure=0"})), 0U);
}

TEST_F(Silence, AStrayIsLeftOutOfTheFraming) {
    write("plain.gltf", R"("nodes": [{"mesh": 0}])");
    write("stray.gltf",
          R"("nodes": [{"mesh": 0}, {"mesh": 0, "translation": [3e6, 2e6, 6e6]}, {"mesh": 0, "scale": [2, 2, 2]}])");
    EXPECT_LT(compareImages(pictureOf({"stray.gltf"}, "left out of the framing"), pictureOf({"plain.gltf"})).rmse,
              0.01);
}

TEST_F(Silence, FilesOnTheEarthMeetAndTakeACameraInTheirOwnCoordinates) {
    write("near.gltf", R"("nodes": [{"mesh": 0}, {"mesh": 0, "translation": [1.1, 0.2, 0]}])");
    write("west.gltf", R"("nodes": [{"mesh": 0, "translation": [6378137.1, 5000000.1, 0]}])");
    write("east.gltf", R"("nodes": [{"mesh": 0, "translation": [6378138.2, 5000000.3, 0]}])");
    EXPECT_LT(compareImages(pictureOf({"west.gltf", "east.gltf"}), pictureOf({"near.gltf"})).rmse, 0.01);
    EXPECT_LT(compareImages(pictureOf({"west.gltf", "east.gltf", "--eye=6378138.3,5000000.8,5",
                                       "--target=6378138.2,5000000.7,0"}),
                            pictureOf({"near.gltf", "--eye=1.2,0.7,5", "--target=1.1,0.6,0"}))
                  .rmse,
              0.01);
}

TEST_F(Silence, AnEmptyPictureIsExplainedOnceAndFailsWhenStrict) {
    write("hidden.gltf", R"("nodes": [{"mesh": 0, "extensions": {"KHR_node_visibility": {"visible": false}}}])");
    write("plain.gltf", R"("nodes": [{"mesh": 0}])");
    EXPECT_EQ(run({"hidden.gltf"}).err,
              "sconce: warning: hidden.gltf: nothing is visible: every mesh is on a hidden node\n");
    for (const auto& [eye, reason] : {std::pair{"--eye=0,0,-3", "backs"}, {"--eye=0,0,1e6", "to cover a pixel"}}) {
        pictureOf({"plain.gltf", eye}, reason);
        const Outcome strict = run({"plain.gltf", eye, "--strict"});
        EXPECT_EQ(strict.status, 1);
        EXPECT_EQ(strict.out, "");
    }
}

TEST_F(Silence, OtherFormatsAreNamedPlacedAndExplained) {
    folder.write("dots.obj", "v 0 0 0\nv 1 0 0\np 1 2\n");
    pictureOf({"dots.obj", "--renderer=pathtrace", "--samples=1"},
              "nothing is visible: points and lines are not path traced");
    EXPECT_THAT(runSconce(folder, {"info", "dots.obj", "--json"}).out, testing::ContainsRegex(R"("format": ?"obj")"));

    folder.write("both.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 2 0 0\nv 3 0 0\nv 2 1 0\nf 1 2 3\nf 4 5 6\n");
    folder.write("west.obj", "v 6000000 0 0\nv 6000001 0 0\nv 6000000 1 0\nf 1 2 3\n");
    folder.write("east.obj", "v 6000002 0 0\nv 6000003 0 0\nv 6000002 1 0\nf 1 2 3\n");
    EXPECT_LT(compareImages(pictureOf({"west.obj", "east.obj"}), pictureOf({"both.obj"})).rmse, 0.01);
}

TEST_F(Silence, AModelsOwnEnvironmentLightsItUnlessAnotherIsGiven) {
    writeImage(folder / "green.png", imageOf(1, {kGreen}));
    writeImage(folder / "red.png", imageOf(1, {kRed}));
    write("a.gltf", R"("nodes": [{"mesh": 0}], "images": [{"uri": "green.png"}],
        "scenes": [{"nodes": [0], "extensions": {"EXT_lights_image_based": {"light": 0}}}],
        "extensions": {"EXT_lights_image_based": {"lights": [{"specularImages": [[0, 0, 0, 0, 0, 0]]}]}})");
    EXPECT_TRUE(pixelIs(pictureOf({"a.gltf", "--background=env", "--tonemap=none"}), 47, 0, kGreen));
    EXPECT_TRUE(pixelIs(pictureOf({"a.gltf", "--background=env", "--tonemap=none", "--env=red.png"}), 47, 0, kRed));
}

TEST_F(Silence, StrictHoldsForMapsToo) {
    folder.write("a.map", entity("worldspawn", box({0, 0, 0}, {8, 8, 8})));
    EXPECT_EQ(runSconce(folder, {"info", "a.map"}).status, 0);
    const Outcome strict = runSconce(folder, {"info", "a.map", "--strict"});
    EXPECT_EQ(strict.status, 1);
    EXPECT_THAT(strict.err, HasSubstr("wall"));
}

} // namespace
} // namespace sconce::test
