#include "base/files.hpp"
#include "fuzz/seeds.hpp"
#include "inputs/gltf_text.hpp"
#include "inputs/map_text.hpp"
#include "support/pixels.hpp"
#include "support/program.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

namespace sconce::test {
namespace {

class Hostile : public testing::Test {
protected:
    /// With 2 GiB of memory, where the sanitizers allow that. The output must be left alone.
    void expectRefusal(const std::string& file, const std::string& message, const std::string& options = "") const {
        folder.write("out.png", "precious");
        const std::string line = fmt::format(R"({} exec "$0" render "$1" -o out.png --size 16x16 {})",
                                             SCONCE_SANITIZED ? "" : "ulimit -d 2097152;", options);
        const Outcome outcome = runCommand(folder, {"bash", "-c", line, programPath(), file});
        EXPECT_EQ(outcome.status, 1) << message;
        EXPECT_THAT(outcome.err, testing::AllOf(HasSubstr("sconce: error: " + file), HasSubstr(message)));
        EXPECT_EQ(textOf(readFile(folder / "out.png")), "precious");
    }

    /// With --strict the image is a reason to refuse the model, and without it a warning.
    void expectImageUnread(const std::string& file, const std::string& message, const std::string& options = "") const {
        expectRefusal(file, message, options + " --strict");
        const Outcome outcome = runCommand(folder, {"bash", "-c", R"("$0" info "$1" )" + options, programPath(), file});
        EXPECT_EQ(outcome.status, 0);
        EXPECT_THAT(outcome.err, HasSubstr(message));
        EXPECT_THAT(outcome.out, testing::ContainsRegex("images +0"));
    }

    void expectModelRefused(const std::string& text, const std::string& message,
                            const std::string& options = "") const {
        folder.write("a.gltf", text);
        expectRefusal("a.gltf", message, options);
    }

    static std::string repeated(std::string_view item, int count) {
        return fmt::format("{}", fmt::join(std::vector(count, item), ", "));
    }

    static std::string textured(const std::string& uri, int count = 1) {
        std::vector<std::string> textures;
        std::vector<std::string> materials;
        for (int i = 0; i < count; ++i) {
            textures.push_back(fmt::format(R"({{"source": {}}})", i));
            materials.push_back(
                fmt::format(R"({{"emissiveFactor": [1, 1, 1], "emissiveTexture": {{"index": {}}}}})", i));
        }
        return GltfText().triangle().withPrimitive(R"("attributes": {"POSITION": 0}, "material": 0)",
                                                   fmt::format(R"("images": [{}], "textures": [{}], "materials": [{}])",
                                                               repeated(fmt::format(R"({{"uri": "{}"}})", uri), count),
                                                               fmt::join(textures, ","), fmt::join(materials, ",")));
    }

    Bytes pictureOf(const std::string& file) const {
        const Outcome outcome = runSconce(folder, {"render", file, "-o", "-", "--size=32x32"});
        EXPECT_EQ(outcome.err, "");
        return {outcome.out.begin(), outcome.out.end()};
    }

    static constexpr std::string_view kPositions = R"("attributes": {"POSITION": 0})";
    Folder folder;
};

TEST_F(Hostile, DamagedModelsAreRefusedWithThePlaceAndTheCause) {
    const Bytes glb = gltfSeeds().at(1);
    folder.write("cut.glb", ByteView(glb).first(glb.size() - 9));
    expectRefusal("cut.glb", "bytes");
    expectModelRefused(GltfText()
                           .view(Bytes(12))
                           .accessor(R"("bufferView": 0, "componentType": 5126, "type": "VEC3", "count": 3)")
                           .withPrimitive(kPositions),
                       "accessors[0]: its 3 elements");
    expectModelRefused(GltfText()
                           .triangle()
                           .view(Bytes{0, 1, 7})
                           .accessor(R"("bufferView": 1, "componentType": 5121, "type": "SCALAR", "count": 3)")
                           .withPrimitive(R"("attributes": {"POSITION": 0}, "indices": 1)"),
                       "primitives[0].indices: refer to vertex 7");
    expectModelRefused(GltfText().floats("VEC3", {0, 0, 0, 1, 0, 0, 0, std::nanf(""), 0}).withPrimitive(kPositions),
                       "POSITION: holds a value that is infinite or not a number");
    expectModelRefused(GltfText().with(R"("nodes": [{"scale": [1e99, 1, 1]}])"), "nodes[0].scale");
    expectModelRefused(GltfText().with(R"("nodes": [{"children": [1]}, {"children": [0]}])"), "is its own ancestor");
    expectModelRefused(GltfText().with(R"("extras": )" + std::string(100'000, '[') + std::string(100'000, ']')),
                       "deep");
    expectModelRefused("version https://git-lfs.github.com/spec/v1\n", "is a Git LFS pointer");
}

TEST_F(Hostile, IndicesAreCheckedAfterMeshoptAndDraco) {
    // Meshopt's index sequence for 0, 1 and 9.
    expectModelRefused(
        GltfText()
            .triangle()
            .view(
                Bytes{0xD1, 0, 4, 32, 0, 0, 0, 0},
                R"(, "extensions": {"EXT_meshopt_compression": {"buffer": 1, "byteLength": 8, "count": 3, "byteStride": 2, "mode": "INDICES"}})")
            .accessor(R"("bufferView": 1, "componentType": 5123, "type": "SCALAR", "count": 3)")
            .withPrimitive(R"("attributes": {"POSITION": 0}, "indices": 1)"),
        "refer to vertex 9");

    // After its header, a sequential Draco mesh has its faces, its points, a method, and then the indices.
    Bytes glb = gltfSeeds().at(2);
    const std::size_t counts = textOf(glb).find("DRACO") + 11;
    glb.at(counts + 5) = 9;
    folder.write("draco.glb", glb);
    expectRefusal("draco.glb", "refer to vertex 9");
    std::ranges::copy(Bytes{0xFF, 0xFF, 0xFF, 0xFF, 0x07}, &glb.at(counts + 1));
    folder.write("draco.glb", glb);
    expectRefusal("draco.glb", "KHR_draco_mesh_compression");
}

TEST_F(Hostile, AVeryDeepHierarchyIsDrawn) {
    std::string nodes;
    for (int i = 1; i < 100'000; ++i) {
        nodes += fmt::format(R"({{"children": [{}]}}, )", i);
    }
    folder.write("deep.gltf",
                 GltfText().triangle().withPrimitive(kPositions, R"("nodes": [)" + nodes + R"({"mesh": 0}])"));
    folder.write("flat.gltf", GltfText().triangle().withPrimitive(kPositions));
    EXPECT_EQ(pictureOf("deep.gltf"), pictureOf("flat.gltf"));
}

TEST_F(Hostile, WhatMultipliesWithoutBoundIsRefusedBeforeItIsMade) {
    GltfText zeros = GltfText().triangle().accessor(R"("componentType": 5126, "type": "VEC3", "count": 9000000)");
    expectModelRefused(
        zeros.withPrimitive(
            kPositions,
            R"("nodes": [{"mesh": 0, "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"SCALE": 1}}}}])"),
        "nodes[0]: draws 9000000 instances; the limit is 2000000. Raise it with --max-instances");
    expectModelRefused(zeros.with(fmt::format(R"("meshes": [{{"primitives": [{}]}}])",
                                              repeated(R"({"attributes": {"POSITION": 1}})", 500))),
                       "--max-memory");
    expectModelRefused(zeros.withPrimitive(R"("attributes": {"POSITION": 1})",
                                           fmt::format(R"("nodes": [{}])", repeated(R"({"mesh": 0})", 1000))),
                       "--max-triangles");
    expectModelRefused(
        zeros.with(fmt::format(
            R"("nodes": [{{}}], "animations": [{{"samplers": [{{"input": 1, "output": 1}}], "channels": [{}]}}])",
            repeated(R"({"sampler": 0, "target": {"node": 0, "path": "scale"}})", 500))),
        "channels[");
    expectModelRefused(GltfText().triangle().withPrimitive(kPositions, R"("nodes": [{"mesh": 0}, {"mesh": 0}])"),
                       "draws 2 instances; the limit is 1", "--max-instances 1");
    expectModelRefused(
        GltfText().with(fmt::format(
            R"("extensions": {{"KHR_lights_punctual": {{"lights": [{{"type": "point"}}]}}}}, "nodes": [{}])",
            repeated(R"({"extensions": {"KHR_lights_punctual": {"light": 0}}})", 5000))),
        "5000 lights without a range; the limit is 4096");
}

TEST_F(Hostile, TinyImagesThatClaimMuchAreRefused) {
    const auto tga = [](std::uint8_t high) {
        return Bytes{0, 0, 10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, high, 0, high, 24, 0, 255, 1, 2, 3};
    };
    expectModelRefused(textured(dataUri(tga(0xFF))), "images[0]: the image claims 65280x65280 pixels; the limit");
    expectImageUnread(folder.write("a.gltf", textured(dataUri(tga(0x40)))),
                      "claims 16384x16384 pixels, more than its 22 bytes can hold");
    // Lossless WebP really can hold so much: this is its header for 16384x16384.
    const std::string webp("RIFF\x16\0\0\0WEBPVP8L\x0A\0\0\0\x2F\xFF\xFF\xFF\x0F\0\0\0\0\0", 30);
    expectModelRefused(textured(dataUri(bytesOf(webp)), 40), "--max-memory");
}

TEST_F(Hostile, MapsWithTooManyPlanesOrOverlapsOrABadWadAreRefused) {
    std::string planes;
    std::string pile;
    for (int i = 0; i < 8000; ++i) {
        planes += fmt::format("( {} 0 0 ) ( 0 9 0 ) ( 0 0 9 ) wall 0 0 0 1 1\n", i + 1);
        pile += box({0, 0, 0}, {8, 8, 8});
    }
    folder.write("a.map", entity("worldspawn", "{\n" + planes + "}\n"));
    expectRefusal("a.map", "line 3: the brush has 8000 planes; the limit is 1024. Raise it with --max-planes");
    folder.write("a.map", entity("worldspawn", pile));
    expectRefusal("a.map", "pairs of brushes touch");

    Bytes wad = wadOf({{"wall"}});
    wad.at(11) = 0x7F;
    folder.write("far.wad", wad);
    folder.write("a.map", entity("worldspawn", box({0, 0, 0}, {8, 8, 8})));
    expectRefusal("a.map", "far.wad: its directory: needs 32 bytes at offset", "--wad far.wad");
}

TEST_F(Hostile, NamesLeadOnlyToRegularLocalFilesWithinTheRoot) {
    writeImage(folder / "secret.png", imageOf(1, {kRed}));
    folder.write("in/a.gltf", textured("../secret.png"));
    expectImageUnread("in/a.gltf", "outside the model's folder; allow a folder that holds it with --root");
    EXPECT_EQ(runSconce(folder, {"info", "in/a.gltf", "--root=.", "--strict"}).status, 0);
    expectImageUnread(folder.write("a.gltf", textured("http://example.invalid/a.png")), "is not a local file");
    mkfifo((folder / "pipe.png").c_str(), 0600);
    expectImageUnread(folder.write("a.gltf", textured("pipe.png")), "pipe.png: is not a regular file");
}

TEST_F(Hostile, ConfinementHoldsForEveryFormatAndThroughLinks) {
    writeImage(folder / "secret.png", imageOf(1, {kRed}));
    folder.write("secret.wad", wadOf({{"wall"}}));
    folder.write("secret.gltf", textured("secret.png"));
    folder.write("in/a.gltf", textured("link.png"));
    folder.write("in/plain.gltf", GltfText().triangle().withPrimitive(kPositions));
    std::filesystem::create_symlink("../secret.png", folder / "in/link.png");
    expectImageUnread("in/a.gltf", "link.png: is outside in, which reading is confined to", "--confine in --root .");
    expectRefusal("secret.gltf", "is outside in", "--confine in");
    EXPECT_THAT(runSconce(folder, {"render", "in/plain.gltf", "-o", "a.png", "--confine=in", "--env=secret.png"}).err,
                HasSubstr("secret.png: is outside in"));
    folder.write("in/next-door.gltf", textured("../textures/secret.png"));
    folder.write("textures/secret.png", readFile(folder / "secret.png"));
    const auto redPixels = [&](const std::string& command, const std::string& file) {
        EXPECT_EQ(
            runSconce(folder, {command, file, "-o", "small.png", command == "render" ? "--size=24x24" : "--size=24"})
                .status,
            0);
        return countPixels(readImage(folder / "small.png"), [](const Rgba& pixel) { return pixel.r > pixel.g + 20; });
    };
    EXPECT_GT(redPixels("render", "in/next-door.gltf"), 0U);
    EXPECT_EQ(redPixels("thumbnail", "in/next-door.gltf"), 0U);
    EXPECT_EQ(redPixels("thumbnail", "in/a.gltf"), 0U);
    EXPECT_EQ(runSconce(folder, {"thumbnail", "in/plain.gltf", "-o", "small", "--size", "24"}).status, 0);
    EXPECT_EQ(readImage(folder / "small").height, 24U);

    folder.write("in/a.map", entity("worldspawn", key("wad", "secret.wad") + box({0, 0, 0}, {8, 8, 8})) +
                                 pointEntity("misc_model", {0, 0, 0}, key("model", "secret.gltf")));
    EXPECT_EQ(runSconce(folder, {"render", "in/a.map", "-o", "a.png", "--size=8x8"}).err.find("secret"),
              std::string::npos);
    EXPECT_THAT(runSconce(folder, {"render", "in/a.map", "-o", "a.png", "--size=8x8", "--confine=in"}).err,
                testing::AllOf(HasSubstr("secret.wad: is outside"), HasSubstr("secret.gltf: is outside"),
                               HasSubstr("drawn as checkers: wall")));
}

TEST_F(Hostile, NamesFromFilesStayText) {
    folder.write("a.gltf", GltfText().with(R"("animations": [{"name": "\u001b[2J\"\n"}])"));
    EXPECT_THAT(runSconce(folder, {"info", "a.gltf"}).out, HasSubstr(R"(0 \x1b[2J"\x0a)"));
    EXPECT_THAT(runSconce(folder, {"info", "a.gltf", "--json"}).out, HasSubstr(R"(["\\x1b[2J\"\\x0a"])"));
}

TEST_F(Hostile, OrdinaryFilesThatLookOddGiveTheSamePicture) {
    const auto windows = [](const std::string& text) {
        std::string saved = "\xEF\xBB\xBF";
        for (const char c : text) {
            saved += c == '\n' ? std::string("\r\n") : std::string(1, c);
        }
        return saved;
    };
    const Bytes png = encodeImage(imageOf(1, {kRed}), ImageFormat::Png);
    folder.write("clean/red.png", png);
    folder.write("clean/a.gltf", textured("red.png"));
    folder.write("мои модели/Sub Folder/赤.JPG", png);
    folder.write("мои модели/a b.GLB", windows(textured(R"(sub%20folder\\赤.jpg)")));
    EXPECT_EQ(pictureOf("мои модели/a b.GLB"), pictureOf("clean/a.gltf"));

    const auto map = [](std::string_view wad) {
        return entity("worldspawn", key("wad", wad) + room({0, 0, 0}, {128.5F, 128, 128})) +
               pointEntity("info_player_start", {32, 64, 24}) + pointEntity("light", {64, 64, 64});
    };
    folder.write("clean/walls.wad", wadOf({{"wall", 16, 16, {4, 9, 200}}}));
    folder.write("clean/a.map", map("walls.wad"));
    folder.write("мои модели/Sub Folder/Walls.WAD", wadOf({{"WALL", 16, 16, {4, 9, 200}}}));
    folder.write("мои модели/level.TXT", windows(map(R"(C:\quake\sub folder\walls.wad)")));
    EXPECT_EQ(pictureOf("мои модели/level.TXT"), pictureOf("clean/a.map"));
}

TEST_F(Hostile, AHostsDecimalCommaChangesNothing) {
    ASSERT_EQ(runCommand(folder, {"localedef", "-i", "de_DE", "-f", "ISO-8859-1", "./comma"}).status, 0);
    const auto model = folder.write(
        "a.gltf", GltfText().triangle().withPrimitive(kPositions, R"("nodes": [{"mesh": 0, "scale": [2.5, 1, 1]}])"));
    const auto map = folder.write("a.map", entity("worldspawn", box({0, 0, 0}, {8.5F, 8, 8})));
    setenv("LOCPATH", folder.path().c_str(), 1);
    const std::locale before = std::locale::global(std::locale("comma"));
    EXPECT_STREQ(std::localeconv()->decimal_point, ",");
    EXPECT_EQ(sceneBounds(loadScene(model).scene).max.x, 2.5F);
    EXPECT_EQ(sceneBounds(loadScene(map).scene).max.x, 8.5F / 32);
    std::locale::global(before);
    unsetenv("LOCPATH");
}

} // namespace
} // namespace sconce::test
