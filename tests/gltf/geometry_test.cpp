#include "inputs/gltf_text.hpp"
#include "support/files.hpp"
#include "support/pixels.hpp"

namespace sconce::test {
namespace {

using testing::ElementsAre;

class GltfGeometry : public testing::Test, protected Loader {
protected:
    Primitive primitiveOf(std::string_view text) { return load("a.gltf", text).scene.meshes.at(0).primitives.at(0); }
};

TEST_F(GltfGeometry, ReadsInterleavedIntegersOfEveryType) {
    struct Packed {
        std::array<std::int16_t, 4> position;
        std::array<std::int8_t, 4> normal;
        std::array<std::uint16_t, 2> uv;
        std::array<std::uint8_t, 4> color;
    };
    const std::vector<Packed> packed(3, {{-300, 2, 3}, {0, -128, 0}, {65535, 0}, {255, 51, 0}});
    const Primitive primitive = primitiveOf(
        GltfText()
            .view(bytesOf(packed), R"(, "byteStride": 20)")
            .accessor(R"("bufferView": 0, "componentType": 5122, "type": "VEC3", "count": 3)")
            .accessor(
                R"("bufferView": 0, "byteOffset": 8, "componentType": 5120, "normalized": true, "type": "VEC3", "count": 3)")
            .accessor(
                R"("bufferView": 0, "byteOffset": 12, "componentType": 5123, "normalized": true, "type": "VEC2", "count": 3.0)")
            .accessor(
                R"("bufferView": 0, "byteOffset": 16, "componentType": 5121, "normalized": true, "type": "VEC3", "count": 3)")
            .withPrimitive(R"("attributes": {"POSITION": 0, "NORMAL": 1, "TEXCOORD_1": 2, "COLOR_0": 3})"));
    EXPECT_EQ(primitive.vertices[2].position, (Vec3{-300, 2, 3}));
    EXPECT_EQ(primitive.vertices[2].normal, (Vec3{0, -1, 0}));
    EXPECT_EQ(primitive.vertices[2].uv1, (Vec2{1, 0}));
    EXPECT_EQ(primitive.colors[2], (Vec4{1, 0.2F, 0, 1}));
}

TEST_F(GltfGeometry, SparseValuesReplaceAViewsOrZeros) {
    for (const std::string base : {R"("bufferView": 0,)", ""}) {
        const Primitive primitive = primitiveOf(
            GltfText()
                .triangle()
                .view(Bytes{2})
                .view(bytesOf(std::array{7.0F, 8.0F, 9.0F}))
                .accessor(base + R"("componentType": 5126, "type": "VEC3", "count": 3, "sparse": {"count": 1,
                          "indices": {"bufferView": 1, "componentType": 5121}, "values": {"bufferView": 2}})")
                .withPrimitive(R"("attributes": {"POSITION": 1})"));
        EXPECT_EQ(primitive.vertices[1].position.x, base.empty() ? 0 : 1);
        EXPECT_EQ(primitive.vertices[2].position, (Vec3{7, 8, 9}));
    }
}

TEST_F(GltfGeometry, EveryModeBecomesAList) {
    const auto indicesFor = [&](int mode) {
        return primitiveOf(
                   GltfText()
                       .floats("VEC3", std::vector<float>(12, 1))
                       .withPrimitive(fmt::format(R"("attributes": {{"POSITION": 0, "NORMAL": 0}}, "mode": {})", mode)))
            .indices;
    };
    EXPECT_THAT(indicesFor(0), ElementsAre(0, 1, 2, 3));
    EXPECT_THAT(indicesFor(1), ElementsAre(0, 1, 2, 3));
    EXPECT_THAT(indicesFor(2), ElementsAre(0, 1, 1, 2, 2, 3, 3, 0));
    EXPECT_THAT(indicesFor(3), ElementsAre(0, 1, 1, 2, 2, 3));
    EXPECT_THAT(indicesFor(4), ElementsAre(0, 1, 2));
    EXPECT_THAT(indicesFor(5), ElementsAre(0, 1, 2, 1, 3, 2));
    EXPECT_THAT(indicesFor(6), ElementsAre(1, 2, 0, 2, 3, 0));
}

TEST_F(GltfGeometry, MissingNormalsAndTangentsAreMadeAndAnyUvSetIsUsed) {
    const SceneData scene =
        load("a.gltf",
             GltfText()
                 .triangle()
                 .floats("VEC2", {0, 0, 0, 1, 1, 0})
                 .view(encodeImage(imageOf(1, {kBlue}), ImageFormat::Png))
                 .withPrimitive(
                     R"("attributes": {"POSITION": 0, "TEXCOORD_5": 1}, "material": 0)",
                     R"("materials": [{"normalTexture": {"index": 0, "texCoord": 5}}], "textures": [{"source": 0}],
                              "images": [{"bufferView": 2}])"))
            .scene;
    const Vertex& vertex = scene.meshes[0].primitives[0].vertices[2];
    EXPECT_EQ(vertex.normal, (Vec3{0, 0, 1}));
    EXPECT_EQ(vertex.tangent, (Vec4{0, 1, 0, 1}));
    EXPECT_EQ(scene.materials[0].normalTexture.uvSet == 0 ? vertex.uv0 : vertex.uv1, (Vec2{1, 0}));
    EXPECT_TRUE(pixelIs(scene.images.at(0), 0, 0, kBlue));
}

TEST_F(GltfGeometry, InfluencesFromSeveralSetsSumToOne) {
    const Primitive primitive = primitiveOf(
        GltfText()
            .triangle()
            .floats("VEC4", std::vector<float>(12, 0.25F))
            .view(Bytes(12, 1))
            .accessor(R"("bufferView": 2, "componentType": 5121, "type": "VEC4", "count": 3)")
            .withPrimitive(
                R"("attributes": {"POSITION": 0, "JOINTS_0": 2, "WEIGHTS_0": 1, "JOINTS_1": 2, "WEIGHTS_1": 1})"));
    ASSERT_EQ(primitive.influences.size(), 24U);
    EXPECT_EQ(primitive.influences[23].joint, 1U);
    EXPECT_EQ(primitive.influences[23].weight, 0.125F);
}

TEST_F(GltfGeometry, ContainersAndOddNamesGiveTheSameMesh) {
    const std::array<float, 9> corners{0, 0, 0, 5, 0, 0, 0, 1, 0};
    const auto withBuffer = [](std::string_view uri) {
        return fmt::format(R"({{"asset": {{"version": "2.0"}}, "buffers": [{{"byteLength": 36{}}}],
            "bufferViews": [{{"buffer": 0, "byteLength": 36}}], "meshes": [{{"primitives": [{{"attributes": {{"POSITION": 0}}}}]}}],
            "accessors": [{{"bufferView": 0, "componentType": 5126, "type": "VEC3", "count": 3}}]}})",
                           uri);
    };
    folder.write("Data/é 100%.bin", bytesOf(corners));
    for (const std::string& file : {std::string(textOf(glbOf(withBuffer(""), bytesOf(corners)))),
                                    withBuffer(R"(, "uri": "Data/%C3%A9%20100%25.bin")"),
                                    "\xEF\xBB\xBF" + withBuffer(R"(, "uri": "data\\é 100%.BIN")")}) {
        EXPECT_EQ(sceneBounds(load("misnamed.map", file).scene).max, (Vec3{5, 1, 0}));
    }
}

} // namespace
} // namespace sconce::test
