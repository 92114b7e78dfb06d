#include "base/text.hpp"
#include "meshfile/mesh_checks.hpp"

#include <rapidcheck/gtest.h>

namespace sconce::test {
namespace {

using namespace std::string_literals;

/// Every corner of the first primitive, in the file's axes and to three places.
std::vector<long> cornersOf(const LoadedScene& loaded, bool withLooks = true) {
    std::vector<long> numbers;
    const Primitive& primitive = firstPrimitive(loaded);
    for (const std::uint32_t index : primitive.indices) {
        const Vertex& vertex = primitive.vertices[index];
        std::vector values{toGlm(transformPoint(inverse(loaded.fileToScene), vertex.position))};
        if (withLooks) {
            values.push_back(toGlm(vertex.normal));
            values.emplace_back(primitive.colors.empty() ? glm::vec4(0) : toGlm(primitive.colors[index]));
        }
        for (const glm::vec3& value : values) {
            numbers.insert(numbers.end(),
                           {std::lround(value.x * 1000), std::lround(value.y * 1000), std::lround(value.z * 1000)});
        }
    }
    return numbers;
}

RC_GTEST_PROP(MeshFiles, AnyMeshReadsTheSameInEveryFormatWhateverItsName, ()) {
    MeshFile mesh;
    const int count = *rc::gen::inRange(3, 12);
    const auto byte = [] { return *rc::gen::resize(100, rc::gen::arbitrary<std::uint8_t>()); };
    for (int i = 0; i < count; ++i) {
        mesh.positions.emplace_back(byte() / 8.0, byte() / -8.0, byte() / 4.0);
        mesh.colors.push_back({byte(), byte(), byte()});
        mesh.faces.push_back(*rc::gen::container<std::vector<int>>(3, rc::gen::inRange(0, count)));
    }
    Loader loader;
    const LoadedScene obj = loader.load("model", mesh.obj());
    RC_ASSERT(obj.format == FileFormat::Obj && triangleCount(obj.scene) == mesh.faces.size());
    for (const std::string_view format : {"ascii", "binary_little_endian", "binary_big_endian"}) {
        const LoadedScene ply = loader.load("model.obj", mesh.ply(format));
        RC_ASSERT(ply.format == FileFormat::Ply && cornersOf(ply) == cornersOf(obj));
    }
    for (const std::string& file : {mesh.textStl(), mesh.binaryStl("solid but binary"), mesh.binaryStl("ply")}) {
        const LoadedScene stl = loader.load("model.ply", file);
        RC_ASSERT(stl.format == FileFormat::Stl && cornersOf(stl, false) == cornersOf(obj, false));
    }
}

std::string replacing(std::string_view text, char from, std::string_view to) {
    std::string result;
    for (const char letter : text) {
        result += letter == from ? to : std::string_view(&letter, 1);
    }
    return result;
}

std::vector<std::string> respellings(const std::string& text) {
    std::string upper;
    std::string wide;
    for (const char letter : text) {
        upper += static_cast<char>(std::toupper(letter));
        wide += {letter, '\0'};
    }
    return {upper,
            "\xEF\xBB\xBF" + text,
            wide,
            "\xFF\xFE" + wide,
            "\xFE\xFF\0"s + wide.substr(0, wide.size() - 1),
            replacing(text, '\n', "\r\n"),
            replacing(text, '\n', "\r"),
            "\n \n" + replacing(text, '\n', " \n\n\t\n"),
            replacing(text, ' ', " \t"),
            text.substr(0, text.size() - 1),
            text + "\x1A"};
}

TEST(MeshFiles, TextReadsTheSameInAnyEncodingLineEndingOrCase) {
    const MeshFile mesh = prismFile(12);
    Loader loader;
    for (const std::string& text : {mesh.obj(), mesh.textStl(), mesh.ply("ascii")}) {
        const std::vector<long> expected = cornersOf(loader.load("model", text));
        for (const std::string& variant : respellings(text)) {
            EXPECT_EQ(cornersOf(loader.load("model", variant)), expected) << variant.substr(0, 60);
        }
        EXPECT_EQ(cornersOf(loader.load("model", replacing(text, '.', ","))), expected);
    }
    EXPECT_EQ(loader.warnings, "");
}

TEST(MeshFiles, AMaterialLibraryReadsTheSameInAnyEncodingLineEndingOrCase) {
    Loader loader;
    loader.folder.write("wood grain.png", encodeImage(imageOf(1, {kRed}), ImageFormat::Png));
    for (const std::string& variant : respellings("newmtl oak\nNs 250\nmap_Kd -s 2 2 wood grain.png\n")) {
        if (variant.find(" \t") == std::string::npos) {
            loader.folder.write("a.mtl", variant);
            const SceneData scene = loader.load("b.obj", "mtllib a.mtl\nusemtl oak\n" + prismFile(3).obj()).scene;
            EXPECT_EQ(scene.materials.at(0).roughness, 0.5F) << variant;
            EXPECT_EQ(scene.images.size(), 1U) << variant;
        }
    }
    EXPECT_EQ(loader.warnings, "");
}

TEST(MeshFiles, FbxAndUsdAreNamed) {
    EXPECT_THAT(meshRefusal("a.glb", "Kaydara FBX Binary  \0\x1A\0"s), HasSubstr("is an FBX file"));
    EXPECT_THAT(meshRefusal("a", "; FBX 7.4.0 project file\n"), HasSubstr("is an FBX file"));
    EXPECT_THAT(meshRefusal("a.obj", "#usda 1.0\n"), HasSubstr("is a USD file"));
    EXPECT_THAT(meshRefusal("a", "PXR-USDC\0\0"s), HasSubstr("is a USD file"));
    EXPECT_THAT(meshRefusal("a", "PK\3\4" + std::string(22, '\0') + "\6\0\0\0a.usdc"s), HasSubstr("USDZ"));
    EXPECT_THAT(meshRefusal("a.FBX", "rubbish"), HasSubstr("FBX file"));
}

TEST(MeshFiles, EveryFormatKeepsToTheLimits) {
    const MeshFile mesh = prismFile(250);
    for (const std::string& file : {mesh.obj(), mesh.textStl(), mesh.binaryStl(), mesh.ply("binary_big_endian")}) {
        EXPECT_THAT(meshRefusal("a", file, {.triangles = 900}), HasSubstr("--max-triangles"));
    }
    std::string faces = "v 0 0 0\n";
    std::string objects = faces;
    for (int i = 0; i < 30'000; ++i) {
        faces += "f 1 1 1\n";
        objects += i < 20 ? "o a\np 1\n" : "";
    }
    EXPECT_THAT(meshRefusal("a", faces, {.decodedMebibytes = 1}), HasSubstr("--max-memory"));
    EXPECT_THAT(meshRefusal("a", objects, {.instances = 10}), HasSubstr("--max-instances"));
    std::string materials;
    for (int i = 0; i <= 100'000; ++i) {
        materials += fmt::format("usemtl {}\n", i);
    }
    EXPECT_THAT(meshRefusal("a", materials), HasSubstr("more than 100000 materials"));
}

TEST(MeshFiles, ASurveyFarFromTheOriginKeepsItsMillimetres) {
    const LoadedScene loaded =
        Loader().load("a.obj", "v 500000.001 4000000 0\nv 500000.003 4000000 0\nv 500000.001 4000000.002 0\nf 1 2 3\n");
    EXPECT_NEAR(areaVectors(firstPrimitive(loaded)).at(0).z, 2e-6, 1e-9);
    EXPECT_TRUE(isNear(transformPoint(loaded.fileToScene, {500000, 4000000, 0}), {0, 0, 0}));
}

TEST(Stl, StandsOnZAndIsFlat) {
    const LoadedScene loaded = Loader().load("a.stl", prismFile(32).binaryStl());
    EXPECT_TRUE(isNear(sceneBounds(loaded.scene).min, {-1, 0, -1}));
    const Primitive& primitive = firstPrimitive(loaded);
    const std::vector<glm::vec3> areas = areaVectors(primitive);
    for (std::size_t i = 0; i < primitive.indices.size(); ++i) {
        ASSERT_TRUE(isNear(primitive.vertices[primitive.indices[i]].normal, glm::normalize(areas[i / 3])));
    }
    EXPECT_TRUE(primitive.colors.empty());
}

TEST(Stl, BothWaysOfColouringTrianglesAreRead) {
    const auto colorOf = [](std::string_view title, std::uint16_t bits) {
        return glm::vec3(
            toGlm(firstPrimitive(Loader().load("a.stl", prismFile(3).binaryStl(title, bits))).colors.at(0)));
    };
    const std::string green = "COLOR=\0\xFF\0\xFF"s;
    EXPECT_TRUE(isNear(colorOf("", 0x801F), {0, 0, 1}));
    EXPECT_TRUE(isNear(colorOf(green, 0x001F), {1, 0, 0}));
    EXPECT_TRUE(isNear(colorOf(green, 0x8000), {0, 1, 0}));
    EXPECT_TRUE(isNear(colorOf(green, 0), {0, 1, 0}));
}

TEST(Stl, SmallDefectsAreWarningsAndLossesAreErrors) {
    const std::string binary = prismFile(3).binaryStl("solid");
    const std::string text = prismFile(3).textStl();
    for (const auto& [file, warning] : {std::pair{std::string(binary).replace(80, 1, 1, '\0'), "counts no triangles"},
                                        {binary + std::string(60, 'x'), "60 bytes after"},
                                        {text.substr(0, text.find("endsolid")), "no 'endsolid'"}}) {
        Loader loader;
        EXPECT_EQ(triangleCount(loader.load("a.stl", file).scene), 8U);
        EXPECT_THAT(loader.warnings, HasSubstr(warning));
    }
    EXPECT_THAT(meshRefusal("a.stl", std::string(binary).replace(80, 4, 4, '\xFF')),
                HasSubstr("claims 4294967295 triangles"));
    EXPECT_THAT(meshRefusal("a.stl", binary.substr(0, 300)), HasSubstr("its 300 bytes hold 4"));
    EXPECT_THAT(meshRefusal("a.stl", text.substr(0, text.find("endloop"))), HasSubstr("line 7: the file ends"));
    EXPECT_THAT(meshRefusal("a.stl", "solid\nendsolid\n"), HasSubstr("has no triangles"));
}

std::string plyTriangle(std::string_view moreHeader, std::string_view moreData) {
    return fmt::format("ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
                       "{}end_header\n0 0 0\n1 0 0\n0 1 0\n{}",
                       moreHeader, moreData);
}

TEST(Ply, VerticesAloneAreAPointCloudInTheirOwnColours) {
    const MeshFile cloud{{{0, 0, 0}, {1, 2, 3}}, {}, {{255, 0, 188}, {0, 0, 0}}};
    const LoadedScene loaded = Loader().load("a.ply", cloud.ply("binary_little_endian"));
    const Primitive& points = firstPrimitive(loaded);
    EXPECT_EQ(points.topology, Topology::Points);
    EXPECT_EQ(points.indices.size(), 2U);
    EXPECT_TRUE(isNear(glm::vec3(toGlm(points.colors[0]) * toGlm(loaded.scene.materials.at(points.material).baseColor)),
                       {1, 0, 0.503F}, 1e-3F));
}

TEST(Ply, FacesMayHaveTexturesOrColoursAndThereMayBeStripsAndEdges) {
    Loader loader;
    loader.folder.write("scan 1.png", encodeImage(imageOf(1, {kRed}), ImageFormat::Png));
    const std::string face = "element face 1\nproperty list uchar int vertex_indices\n";
    const LoadedScene textured = loader.load(
        "a.ply", plyTriangle("comment TextureFile scan 1.png\n" + face + "property list uchar float texcoord\n",
                             "3 0 1 2 6 0 0 1 0.25 0 1\n"));
    EXPECT_TRUE(textured.scene.materials.at(firstPrimitive(textured).material).baseColorTexture);
    EXPECT_EQ(firstPrimitive(textured).vertices[1].uv0, Vec2(1, 0.75F));

    const LoadedScene colored =
        loader.load("a.ply", plyTriangle(face + "property ushort red\nproperty ushort green\nproperty ushort blue\n",
                                         "3 0 1 2 0 65535 0\n"));
    EXPECT_EQ(firstPrimitive(colored).colors.at(2), Vec4(0, 1, 0, 1));

    const LoadedScene strips =
        loader.load("a.ply", plyTriangle("element tristrips 1\nproperty list int int vertex_indices\nelement edge "
                                         "1\nproperty int vertex1\nproperty int vertex2\n",
                                         "9 0 1 2 -1 1 1 0 2 -1\n0 2\n"));
    EXPECT_THAT(areaVectors(firstPrimitive(strips)),
                testing::ElementsAre(glm::vec3(0, 0, 0.5F), glm::vec3(0, 0, 0.5F)));
    EXPECT_EQ(strips.scene.meshes[0].primitives.at(1).topology, Topology::Lines);
    EXPECT_EQ(loader.warnings, "");
}

TEST(Ply, AListThatIsDeclaredAndNeverWrittenIsPassedOver) {
    const std::string header =
        "property list uchar int vertex_indices\nelement face 1\nproperty list uchar int vertex_indices\n";
    EXPECT_EQ(triangleCount(Loader().load("a.ply", plyTriangle(header, "3 0 1 2\n")).scene), 1U);
}

TEST(Ply, BinaryDataMayStartWithALineEnd) {
    const MeshFile mesh{{{std::bit_cast<float>(0x3F80000AU), 0, 0}, {2, 0, 0}, {0, 1, 0}}, {{0, 1, 2}}};
    const std::string file = mesh.ply("binary_little_endian");
    const std::size_t data = file.find("end_header\n") + 11;
    for (const std::string_view end : {"\n", "\r\n", "\r"}) {
        const LoadedScene loaded =
            Loader().load("a.ply", replacing(file.substr(0, data), '\n', end) + file.substr(data));
        EXPECT_EQ(firstPrimitive(loaded).vertices[0].position.x, mesh.positions[0].x);
    }
}

TEST(Ply, FalseClaimsAreRefusedByName) {
    const std::string list = "\nproperty list uint int vertex_indices\n";
    EXPECT_THAT(meshRefusal("a.ply", plyTriangle("element face 4000000000" + list, "3 0 1 2\n")),
                HasSubstr("claims 4000000000 of the element 'face'"));
    EXPECT_THAT(meshRefusal("a.ply", plyTriangle("element face 1" + list, "4000000000 0 1 2\n")),
                HasSubstr("a list claims 4000000000"));
    EXPECT_THAT(meshRefusal("a.ply", plyTriangle("element face 1" + list, "3 0 1 3\n")),
                HasSubstr("'face' 1 of 1: refers to vertex 3"));
    EXPECT_THAT(meshRefusal("a.ply", plyTriangle("property half w\n", "")), HasSubstr("line 7: 'half'"));
    const std::string binary = prismFile(3).ply("binary_big_endian");
    EXPECT_THAT(meshRefusal("a.ply", binary.substr(0, binary.size() - 2)),
                HasSubstr("'face' 5 of 5: the file ends early"));
    EXPECT_THAT(meshRefusal("a.ply", binary.substr(0, binary.find("end_header"))), HasSubstr("no 'end_header'"));
}

} // namespace
} // namespace sconce::test
