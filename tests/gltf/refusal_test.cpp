#include "inputs/gltf_text.hpp"
#include "support/files.hpp"

#include <cmath>

namespace sconce::test {
namespace {

class GltfRefusal : public testing::Test, protected Loader {
protected:
    std::string refusalOf(std::string_view text, ErrorCode code = ErrorCode::BadInput) {
        std::string message = errorOf(code, [&] { load("model/a.gltf", text); });
        EXPECT_THAT(message, HasSubstr("a.gltf: "));
        return message;
    }

    std::string refusalOfPositions(std::string_view accessor) {
        return refusalOf(GltfText().triangle().accessor(accessor).withPrimitive(R"("attributes": {"POSITION": 1})"));
    }

    static std::string withImage(std::string_view uri) {
        return GltfText().triangle().withPrimitive(
            R"("attributes": {"POSITION": 0})",
            fmt::format(R"("materials": [{{"normalTexture": {{"index": 0}}}}], "textures": [{{"source": 0}}],
                                              "images": [{{"uri": "{}"}}])",
                        uri));
    }
};

TEST_F(GltfRefusal, AccessorsOutOfRange) {
    const std::string floats = R"("componentType": 5126, "type": "VEC3", )";
    for (const char* rest : {R"("count": 4)", R"("count": 3, "byteOffset": 4)",
                             R"("count": 1, "byteOffset": 4000000000000)", R"("count": 9000000)"}) {
        EXPECT_THAT(refusalOfPositions(floats + R"("bufferView": 0, )" + rest),
                    testing::ContainsRegex("accessors.1.: .* do not fit"));
    }
    EXPECT_THAT(refusalOfPositions(floats + R"("count": 20000000)"), HasSubstr("no buffer view; the limit"));
    EXPECT_THAT(refusalOfPositions(floats + R"("bufferView": 0, "count": 9007199254740992)"),
                HasSubstr("once decoded; the limit is 8192"));
    EXPECT_THAT(refusalOfPositions(floats + R"("bufferView": 7, "count": 3)"),
                HasSubstr("accessors[1].bufferView: refers to item 7"));
    EXPECT_THAT(refusalOfPositions(floats + R"("bufferView": 0, "count": -3)"),
                HasSubstr("accessors[1].count: must be a whole number"));
    EXPECT_THAT(refusalOfPositions(R"("componentType": 5126, "type": "VEC2", "bufferView": 0, "count": 3)"),
                HasSubstr("is VEC2"));
    EXPECT_THAT(refusalOfPositions(floats + R"("count": 3, "sparse": {"count": 1, "values": {"bufferView": 0},
                                   "indices": {"bufferView": 0, "byteOffset": 12, "componentType": 5125}})"),
                HasSubstr("accessors[1].sparse: replaces element"));
}

TEST_F(GltfRefusal, ViewsIndicesAndAttributesOutOfRange) {
    const std::string bytes = R"("bufferView": 1, "componentType": 5121, "type": "SCALAR", "count": 3)";
    const std::string indexed = R"("attributes": {"POSITION": 0}, "indices": 1)";
    EXPECT_THAT(refusalOf(GltfText().triangle().view(Bytes{0, 1, 3}).accessor(bytes).withPrimitive(indexed)),
                HasSubstr("meshes[0].primitives[0].indices: refer to vertex 3, but there are 3"));
    EXPECT_THAT(
        refusalOf(
            GltfText().triangle().view(Bytes{0, 1, 2}, R"(, "byteOffset": 1)").accessor(bytes).withPrimitive(indexed)),
        HasSubstr("bufferViews[1]: needs 3 bytes at offset 1"));
    EXPECT_THAT(refusalOf(GltfText()
                              .triangle()
                              .floats("VEC3", {0, 0, 1})
                              .withPrimitive(R"("attributes": {"POSITION": 0, "NORMAL": 1})")),
                HasSubstr("NORMAL: has 1 elements, but there are 3 positions"));
    EXPECT_THAT(
        refusalOf(GltfText().floats("VEC3", {0, std::nanf(""), 0}).withPrimitive(R"("attributes": {"POSITION": 0})")),
        HasSubstr("POSITION: holds a value that is infinite or not a number"));
}

TEST_F(GltfRefusal, DamagedCompressedData) {
    EXPECT_THAT(refusalOf(GltfText().triangle().withPrimitive(R"("attributes": {"POSITION": 0},
                    "extensions": {"KHR_draco_mesh_compression": {"bufferView": 0, "attributes": {"POSITION": 0}}})")),
                HasSubstr("KHR_draco_mesh_compression: the data is not Draco's"));
    EXPECT_THAT(refusalOf(GltfText()
                              .view(Bytes(36), R"(, "extensions": {"EXT_meshopt_compression":
                              {"buffer": 0, "byteLength": 36, "byteStride": 12, "count": 3, "mode": "ATTRIBUTES"}})")
                              .accessor(R"("bufferView": 0, "componentType": 5126, "type": "VEC3", "count": 3)")
                              .withPrimitive(R"("attributes": {"POSITION": 0})")),
                HasSubstr("EXT_meshopt_compression: the compressed data is damaged"));
}

TEST_F(GltfRefusal, HierarchiesThatAreNotTrees) {
    EXPECT_THAT(refusalOf(GltfText().with(R"("nodes": [{}, {"children": [2]}, {"children": [1]}])")),
                HasSubstr("is its own ancestor"));
    EXPECT_THAT(refusalOf(GltfText().with(R"("nodes": [{}, {"children": [0]}, {"children": [0]}])")),
                HasSubstr("nodes[0]: is a child of both"));
}

TEST_F(GltfRefusal, OtherVersionsExtensionsAndFormats) {
    EXPECT_THAT(refusalOf(R"({"asset": {"version": "1.0"}})"), HasSubstr("this is glTF 1.0"));
    EXPECT_THAT(refusalOf(R"({"name": "not-gltf"})"), HasSubstr("has no 'asset'"));
    EXPECT_THAT(refusalOf(GltfText().with(R"("extensionsRequired": ["ACME_sparkle"])")),
                HasSubstr("needs the extension ACME_sparkle"));
    EXPECT_THAT(refusalOf(""), HasSubstr("empty"));
    EXPECT_THAT(refusalOf("version https://git-lfs.example/spec/v1\n"), HasSubstr("Git LFS pointer"));
}

TEST_F(GltfRefusal, EveryTruncation) {
    const std::string text = GltfText().triangle().withPrimitive(R"("attributes": {"POSITION": 0})");
    // The last eight bytes of this GLB start a chunk that nothing needs.
    const Bytes glb = glbOf(text, {});
    for (const std::string& whole : {text, std::string(textOf(glb).substr(0, glb.size() - 8))}) {
        for (std::size_t length = 1; length < whole.size(); ++length) {
            ASSERT_FALSE(refusalOf(whole.substr(0, length)).empty()) << length;
        }
    }
}

TEST_F(GltfRefusal, WhenStrictImagesThatAreAbsentDamagedRemoteOrOutsideTheRoot) {
    options.strict = true;
    folder.write("model/bad.png", "not a picture at all, only text");
    folder.write("common/good.png", encodeImage(Image(1, 1), ImageFormat::Png));
    EXPECT_THAT(refusalOf(withImage("gone.png"), ErrorCode::Io), HasSubstr("gone.png: cannot open"));
    EXPECT_THAT(refusalOf(withImage("bad.png")), HasSubstr("images[0]: bad.png: not a PNG"));
    EXPECT_THAT(refusalOf(withImage("https://textures.example/a.png")), HasSubstr("not a local file"));
    EXPECT_THAT(refusalOf(withImage("%2E%2E/common/good.png")), HasSubstr("--root"));
    options.gltf.root = folder.path();
    EXPECT_EQ(load("model/a.gltf", withImage("../common/good.png")).scene.images.size(), 1U);
}

} // namespace
} // namespace sconce::test
