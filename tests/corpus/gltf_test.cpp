#include "base/files.hpp"
#include "gltf/json.hpp"
#include "support/pixels.hpp"
#include "support/program.hpp"

namespace sconce::test {
namespace {

namespace fs = std::filesystem;
using GltfCorpus = CorpusTest;

std::vector<std::string> modelsUnder(std::string_view folder) {
    std::vector<std::string> models;
    for (const fs::path& path : fs::recursive_directory_iterator(corpusPath(folder))) {
        if (path.extension() == ".gltf" || path.extension() == ".glb") {
            models.push_back(path);
        }
    }
    return models;
}

TEST_F(GltfCorpus, TangentsMatchMikkTSpace) {
    for (const std::string name : {"mirror_test", "sofa_fabric", "gold_leaf"}) {
        const gltf::JsonDocument document{std::string(textOf(readFile(corpusPath("gltf/tangents/" + name + ".json"))))};
        const std::vector<float> p = document.root().numbers("positions");
        const std::vector<float> n = document.root().numbers("normals");
        const std::vector<float> uv = document.root().numbers("uvs");
        const std::vector<float> expected = document.root().numbers("tangents");
        Primitive primitive{.indices = document.root().indices("indices", p.size() / 3)};
        for (std::size_t i = 0; i < p.size() / 3; ++i) {
            primitive.vertices.push_back({{p[3 * i], p[3 * i + 1], p[3 * i + 2]},
                                          {n[3 * i], n[3 * i + 1], n[3 * i + 2]},
                                          {uv[2 * i], uv[2 * i + 1]}});
        }
        generateTangents(primitive);

        std::size_t compared = 0;
        for (std::size_t corner = 0; corner < primitive.indices.size(); ++corner) {
            const auto uvAt = [&](std::size_t k) {
                return toGlm(primitive.vertices[primitive.indices[corner / 3 * 3 + k]].uv0);
            };
            const glm::dvec4 actual = toGlm(primitive.vertices[primitive.indices[corner]].tangent);
            ASSERT_NEAR(glm::length(glm::dvec3(actual)), 1, 1e-4);
            if (glm::cross(glm::vec3(uvAt(1) - uvAt(0), 0), glm::vec3(uvAt(2) - uvAt(0), 0)).z != 0) {
                const glm::dvec3 wanted(expected[4 * corner], expected[4 * corner + 1], expected[4 * corner + 2]);
                ASSERT_LT(glm::degrees(glm::distance(glm::dvec3(actual), wanted)), 0.1) << name << " corner " << corner;
                ASSERT_EQ(actual.w, expected[4 * corner + 3]) << name << " corner " << corner;
                ++compared;
            }
        }
        EXPECT_GT(compared, primitive.indices.size() * 9 / 10);
    }
}

TEST_F(GltfCorpus, CompressedModelsHaveTheirTriangles) {
    for (const auto& [name, triangles] : {std::pair{"samples/Box/Box.gltf", 12U},
                                          {"samples/BoxMeshopt/BoxMeshopt.glb", 12U},
                                          {"scenes/ChessBoard/chess-board.glb", 178848U},
                                          {"scenes/HotelRoom/scene.glb", 99029U}}) {
        EXPECT_EQ(triangleCount(loadScene(corpusPath("gltf") / name).scene), triangles) << name;
    }
}

TEST_F(GltfCorpus, EveryModelDrawsSomethingUnderValidation) {
    const Folder folder;
    std::vector<std::string> arguments{"render", "-o", "out/", "--size=48x48", "--validate", "--quiet"};
    for (const char* group : {"gltf/samples", "gltf/scenes", "gltf/generator/Positive"}) {
        std::ranges::copy(modelsUnder(group), std::back_inserter(arguments));
    }
    const Outcome outcome = runSconce(folder, arguments);
    EXPECT_THAT(outcome.err, testing::AllOf(HasSubstr("Compatibility_04.gltf: the file needs"),
                                            HasSubstr("Compatibility_05.gltf: the file needs")));
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 2) << outcome.err;
    EXPECT_EQ(std::distance(fs::directory_iterator(folder / "out"), {}), std::ssize(arguments) - 6 - 2);
    for (const fs::path& picture : fs::directory_iterator(folder / "out")) {
        // One model has a cutoff above 1, which hides all of it.
        const std::size_t drawn = countPixels(readImage(picture), [](const Rgba& p) { return p.a > 0; });
        EXPECT_TRUE(picture.stem() == "Material_AlphaMask_03" ? drawn == 0 : drawn > 20) << picture;
    }
}

TEST_F(GltfCorpus, ForwardAndDeferredAgree) {
    const Folder folder;
    const std::array names{"WaterBottle", "Suzanne", "MetalRoughSpheresNoTextures", "Fox", "NormalTangentMirrorTest"};
    for (const std::string method : {"forward", "deferred"}) {
        std::vector<std::string> arguments{"render",         "-o",          method + "/", "--renderer=" + method,
                                           "--size=256x256", "--sun=1,2,1", "--validate"};
        for (const char* name : names) {
            arguments.push_back(modelsUnder(fmt::format("gltf/samples/{}", name)).front());
        }
        ASSERT_EQ(runSconce(folder, arguments).status, 0);
    }
    for (const fs::path& picture : fs::directory_iterator(folder / "forward")) {
        const double rmse = compareImages(readImage(picture), readImage(folder / "deferred" / picture.filename())).rmse;
        EXPECT_LT(rmse, 0.01) << picture;
    }
}

TEST_F(GltfCorpus, InvalidModelsNeverCrash) {
    const Folder folder;
    std::vector<std::string> arguments{"render", "-o", "out/", "--size=48x48", "--validate"};
    std::ranges::copy(modelsUnder("gltf/generator/Negative"), std::back_inserter(arguments));
    const Outcome outcome = runSconce(folder, arguments);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.err, HasSubstr("has no positions"));
}

} // namespace
} // namespace sconce::test
