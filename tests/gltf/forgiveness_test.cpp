#include "inputs/gltf_text.hpp"
#include "support/files.hpp"
#include "support/pixels.hpp"

namespace sconce::test {
namespace {

class GltfForgiveness : public testing::Test, protected Loader {
protected:
    /// It must give exactly one warning, and be refused when strict.
    SceneData forgiven(std::string_view text, std::string_view complaint) {
        options.strict = true;
        EXPECT_ANY_THROW(load("a.gltf", text)) << complaint;
        options.strict = false;
        std::vector<std::string> heard;
        options.onWarning = [&](std::string_view message) { heard.emplace_back(message); };
        SceneData scene = loadScene(folder / "a.gltf", options).scene;
        options.onWarning = {};
        EXPECT_THAT(heard, testing::ElementsAre(HasSubstr(complaint)));
        EXPECT_GT(triangleCount(scene), 0U) << complaint;
        return scene;
    }

    std::string refusal(std::string_view text) {
        return errorOf(ErrorCode::BadInput, [&] { load("a.gltf", text); });
    }

    static std::string triangleWith(std::string_view members, std::string_view primitive = "") {
        return GltfText().triangle().withPrimitive(fmt::format(R"("attributes": {{"POSITION": 0}}{})", primitive),
                                                   members);
    }

    static std::string replaced(std::string text, std::string_view from, std::string_view to) {
        return text.replace(text.find(from), from.size(), to);
    }
};

TEST_F(GltfForgiveness, LengthsThatAreTooLongWhileAllTheDataIsThere) {
    const std::string longBuffer =
        replaced(triangleWith(""), R"("byteLength": 36, "uri")", R"("byteLength": 39, "uri")");
    forgiven(longBuffer, "buffers[0].byteLength: is 39, but there are 36 bytes");
    const std::string longView = replaced(triangleWith(""), R"(0, "byteLength": 36)", R"(0, "byteLength": 48)");
    forgiven(longView, "bufferViews[0]: needs 48 bytes");
    EXPECT_THAT(refusal(replaced(longView, R"("count": 3)", R"("count": 4)")), HasSubstr("the data ends at 36"));
    forgiven(GltfText()
                 .triangle()
                 .floats("VEC2", std::vector(8, 0.5F))
                 .withPrimitive(R"("attributes": {"POSITION": 0, "TEXCOORD_0": 1})"),
             "TEXCOORD_0: has 4 elements, but there are 3 positions");

    const std::string json = replaced(triangleWith(""), R"("uri")", R"("unused")");
    const Bytes glb = glbOf(json, bytesOf(std::array<float, 9>{0, 0, 0, 1, 0, 0, 0, 1, 0}));
    for (const std::size_t length : {std::size_t{8}, glb.size() - 44}) {
        Bytes longer = glb;
        ++longer[length + 2];
        forgiven(textOf(longer), "bytes");
    }
    options.onWarning = {};
    EXPECT_THAT(refusal(textOf(glb).substr(0, glb.size() - 4)), HasSubstr("is cut short: it has 32 of its 36 bytes"));
}

TEST_F(GltfForgiveness, NumbersThatJsonLacksMatterOnlyWhereTheyAreRead) {
    for (const char* number : {"NaN", "-Infinity", "inf", "-nan(ind)", "1e999", "123456789012345678901234567890", "1.",
                               ".5", "+1", "007", "-1.#IND", R"("\uD83D")"}) {
        const SceneData scene =
            forgiven(triangleWith(fmt::format(
                         R"("nodes": [{{"extras": {{"a": [{0}, {0}]}}, "name": "NaN", "mesh": 0}}])", number)),
                     "line 1, column ");
        EXPECT_EQ(scene.nodes.at(0).name, "NaN");
    }
    forgiven(replaced(triangleWith(""), R"("count")", R"("min": [NaN, 0, 0], "count")"), "NaN is not a number");
    EXPECT_THAT(refusal(triangleWith(R"("nodes": [{"scale": [1, NaN, 1]}])")), HasSubstr("nodes[0].scale: is not a"));
    EXPECT_THAT(refusal(triangleWith(R"("nodes": [{"extras": {}, "mesh": 00}])")), HasSubstr("expected a value"));
}

TEST_F(GltfForgiveness, AMistakeInTheJsonHasItsLineAndColumn) {
    for (const auto& [text, message] :
         {std::pair{"{\"asset\": {},\n \"é\": 1 \"b\": 2}",
                    "line 2, column 9: the JSON is malformed: expected ',' or '}'"},
          {"{\"asset\": {},\r\n\r\n\"a\": [1,]}", "line 3, column 9: the JSON is malformed: expected a value"},
          {"{\"asset\": {},\r}", "line 2, column 1: the JSON is malformed: expected a name"},
          {"{\"asset\": {},\n\"a\": \"C:\\maps\"}", "line 2, column 9: the JSON is malformed: expected an escape"},
          {"{\"asset\": {},\n\"a\": \"open,\n\"b\": 1}", "line 2, column 12"},
          {"{\"asset\": {},\n\"a\": True}", "line 2, column 6"},
          {"{\"asset\": {\"a\": 1}}\n}", "line 2, column 1: the JSON is malformed: expected the end"},
          {"{\"asset\": {},\n\"a\": [1", "line 2, column 8: the JSON is cut short"}}) {
        EXPECT_THAT(refusal(text), HasSubstr(message));
    }
    EXPECT_THAT(refusal(R"({"asset": {}, "a": )" + std::string(100'000, '[')), HasSubstr("nested more than"));
}

TEST_F(GltfForgiveness, OptionalIndicesThatLeadNowhere) {
    for (const std::string index : {"-1", "7"}) {
        const auto with = [&](std::string members, std::string_view primitive = "") {
            return triangleWith(replaced(std::move(members), "#", index), primitive);
        };
        EXPECT_EQ(forgiven(triangleWith("", R"(, "material": )" + index), "material").meshes[0].primitives[0].material,
                  kNone);
        forgiven(replaced(triangleWith(""), R"("POSITION")", R"("NORMAL": )" + index + R"(, "POSITION")"), "NORMAL");
        forgiven(with(R"("nodes": [{"mesh": 0}, {"mesh": #}, {"mesh": 8}])"), "nodes[1].mesh: refers to item " + index);
        for (const std::string member : {"skin", "camera"}) {
            forgiven(with(R"("nodes": [{"mesh": 0, ")" + member + R"(": #}])"), member);
        }
        forgiven(with(R"("nodes": [{"mesh": 0, "children": [#]}])"), "children");
        forgiven(with(R"("nodes": [{"mesh": 0, "extensions": {"KHR_lights_punctual": {"light": #}}}])"), "light");
        forgiven(with(R"("nodes": [{"mesh": 0}], "scenes": [{"nodes": [#, 0]}])"), "scenes[0].nodes");
        forgiven(with(R"("nodes": [{"mesh": 0}], "scenes": [{"nodes": [0]}], "scene": #)"), "scene:");
        forgiven(with(R"("materials": [{"normalTexture": {"index": #}}])"), "normalTexture.index");
        forgiven(with(R"("materials": [{"normalTexture": {"index": 0}}], "textures": [{"source": #}])"), "source");
        forgiven(with(R"("animations": [{"channels": [{"sampler": #}]}])"), "sampler");
        forgiven(with(R"("animations": [{"samplers": [{}], "channels": [{"sampler": 0, "target": {"node": #}}]}])"),
                 "node");
    }
    forgiven(triangleWith("", R"(, "indices": -1)"), "indices: is negative");
    EXPECT_THAT(refusal(triangleWith("", R"(, "indices": 7)")), HasSubstr("indices: refers to item 7"));
}

TEST_F(GltfForgiveness, ValuesOfTheWrongShapeWhoseMeaningIsPlain) {
    EXPECT_TRUE(forgiven(triangleWith(R"("materials": [{"doubleSided": 1}])"), "doubleSided").materials[0].doubleSided);
    EXPECT_EQ(
        forgiven(triangleWith(R"("materials": [{"pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0]}}])"), "not 3")
            .materials[0]
            .baseColor,
        (Vec4{1, 0, 0, 1}));
    forgiven(triangleWith(R"("nodes": [{"mesh": 0, "name": 12}])"), "name");
    forgiven(triangleWith(R"("nodes": [{"mesh": 0, "extensions": []}])"), "extensions");
    EXPECT_EQ(triangleCount(forgiven(triangleWith(R"("nodes": [{"children": [1, 1]}, {"mesh": 0}])"), "twice")), 1U);
}

TEST_F(GltfForgiveness, TangentsAndNormalsThatAreZeroAreComputedAndTheOthersKept) {
    const auto firstTwo = [&](const std::vector<float>& normals, const std::vector<float>& tangents, const char* name) {
        const SceneData scene = forgiven(
            GltfText()
                .triangle()
                .floats("VEC3", normals)
                .floats("VEC4", tangents)
                .floats("VEC2", {0, 1, 1, 1, 0, 0})
                .withPrimitive(
                    R"("attributes": {"POSITION": 0, "NORMAL": 1, "TANGENT": 2, "TEXCOORD_0": 3}, "material": 0)",
                    R"("materials": [{"extensions": {"KHR_materials_anisotropy": {"anisotropyStrength": 1}}}])"),
            name);
        return std::pair(scene.meshes[0].primitives[0].vertices.at(0), scene.meshes[0].primitives[0].vertices.at(1));
    };
    const std::vector<float> upright{0, 0, 1, 0, 0, 1, 0, 0, 1};
    EXPECT_EQ(firstTwo(upright, std::vector(12, 0.0F), "TANGENT").second.tangent.x, 1);
    const auto [given, computed] = firstTwo(upright, {0, 1, 0, 1, 0, 0, 0, 1, 0, 1, 0, 1}, "TANGENT");
    EXPECT_EQ(given.tangent.y, 1);
    EXPECT_EQ(computed.tangent.x, 1);
    const auto [kept, filled] = firstTwo({0, 1, 0, 0, 0, 0, 0, 1, 0}, std::vector(12, 1.0F), "NORMAL");
    EXPECT_EQ(kept.normal, (Vec3{0, 1, 0}));
    EXPECT_EQ(filled.normal, (Vec3{0, 0, 1}));
}

TEST_F(GltfForgiveness, AnImageThatCannotBeReadLeavesTheFactorsAndTheOtherImages) {
    const Bytes png = encodeImage(imageOf(1, {kRed}), ImageFormat::Png);
    folder.write("good.png", png);
    folder.write("text.png", "not a picture at all, only text");
    folder.write("cut.png", ByteView(png).first(44));
    folder.write("empty.png", "");
    for (const auto& [image, message] : {std::pair{R"("uri": "gone.png")", "gone.png: cannot open"},
                                         {R"("uri": "text.png")", "images[0]: text.png: not a"},
                                         {R"("uri": "cut.png")", "cut.png"},
                                         {R"("uri": "empty.png")", "empty.png"},
                                         {R"("uri": "data:;base64,!")", "images[0]: the data URI"},
                                         {R"("name": "Paint", "bufferView": 0)", "images[0]: Paint: not a"},
                                         {R"("uri": "https://textures.example/a.png")", "not a local file"}}) {
        const SceneData scene =
            forgiven(triangleWith(fmt::format(
                         R"("images": [{{{}}}, {{"uri": "good.png"}}], "textures": [{{"source": 0}}, {{"source": 1}}],
                "materials": [{{"pbrMetallicRoughness": {{"baseColorFactor": [0, 1, 0, 1], "baseColorTexture": {{"index": 0}}}},
                                "occlusionTexture": {{"index": 1}}}}, {{"normalTexture": {{"index": 0}}}}])",
                         image)),
                     message);
        EXPECT_FALSE(scene.materials[0].baseColorTexture);
        EXPECT_EQ(scene.materials[0].baseColor, (Vec4{0, 1, 0, 1}));
        EXPECT_TRUE(pixelIs(scene.images.at(scene.materials[0].occlusionTexture.image), 0, 0, kRed));
    }
}

TEST_F(GltfForgiveness, AnEmptyDefaultSceneGivesWayToWhatTheFileHolds) {
    const std::string nodes = R"("nodes": [{}, {"mesh": 0, "translation": [5, 0, 0]}, {"mesh": 0}], )";
    const std::string second = triangleWith(nodes + R"("scenes": [{"nodes": [0]}, {"nodes": [1]}])");
    EXPECT_EQ(sceneBounds(forgiven(second, "so scenes[1] of the file is drawn")).min.x, 5);
    EXPECT_EQ(triangleCount(forgiven(triangleWith(nodes + R"("scenes": [{}])"), "every node")), 2U);
    forgiven(triangleWith(R"("nodes": [{}], "scenes": [{"nodes": [0]}])"), "every mesh");
    options.gltf.scene = 0;
    EXPECT_EQ(triangleCount(load("a.gltf", second).scene), 0U);
    EXPECT_THAT(warnings, HasSubstr("nothing is visible: the scene has none of the file's meshes"));
}

TEST_F(GltfForgiveness, StrictLetsAnUnknownOptionalExtensionPass) {
    options.strict = true;
    EXPECT_EQ(triangleCount(load("a.gltf", triangleWith(R"("extensionsUsed": ["ACME_sparkle"])")).scene), 1U);
    EXPECT_THAT(warnings, HasSubstr("ACME_sparkle"));
}

} // namespace
} // namespace sconce::test
