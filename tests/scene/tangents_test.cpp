#include "support/scenes.hpp"

namespace sconce::test {
namespace {

Primitive withoutTangents(Primitive primitive) {
    for (Vertex& vertex : primitive.vertices) {
        vertex.tangent = {};
    }
    return primitive;
}

TEST(Tangents, RunAlongUOnASphere) {
    Primitive primitive = withoutTangents(sphere());
    generateTangents(primitive);
    for (const std::uint32_t index : primitive.indices) {
        const Vertex& v = primitive.vertices[index];
        if (std::abs(v.position.y) < 0.9F && v.uv0.x > 0 && v.uv0.x < 1) {
            ASSERT_TRUE(
                isNear(glm::vec3(toGlm(v.tangent)), glm::normalize(glm::vec3(v.position.z, 0, -v.position.x)), 0.01F));
            ASSERT_EQ(v.tangent.w, 1);
        }
    }
}

TEST(Tangents, AMirrorSeamSplitsItsVerticesWithAllThatIsTheirs) {
    Primitive primitive = withoutTangents(quad());
    primitive.vertices[3].uv0 = primitive.vertices[0].uv0;
    primitive.colors = {{0}, {1}, {2}, {3}};
    generateTangents(primitive);
    EXPECT_EQ(primitive.vertices.size(), 6U);
    for (std::size_t corner = 0; corner < 6; ++corner) {
        EXPECT_EQ(primitive.vertices[primitive.indices[corner]].tangent.w, corner < 3 ? 1 : -1);
        EXPECT_EQ(primitive.colors[primitive.indices[corner]].x, quad().indices[corner]);
    }
}

TEST(Tangents, FollowTheChosenUvSetAndAreUnitVectorsWithoutUvs) {
    Primitive primitive = withoutTangents(quad());
    generateTangents(primitive, 1);
    for (Vertex& vertex : primitive.vertices) {
        EXPECT_FLOAT_EQ(glm::length(glm::vec2(vertex.tangent.x, vertex.tangent.y)), 1);
        vertex.uv1 = {vertex.position.y, vertex.position.x};
    }
    generateTangents(primitive, 1);
    EXPECT_EQ(primitive.vertices[0].tangent, (Vec4{0, 1, 0, 1}));
}

TEST(FlatNormals, FaceEachTriangleAndEachMorphTarget) {
    Primitive primitive{.vertices = {{{0, 0, 0}}, {{1e-20F, 0, 0}}, {{0, 1e-20F, 0}}, {{0, 0, 1e-20F}}},
                        .indices = {0, 1, 2, 0, 2, 3}};
    primitive.morphTargets = {{{}, {{-1e-20F, 0, 1e-20F}}, {}, {}}};
    generateFlatNormals(primitive);
    ASSERT_EQ(primitive.vertices.size(), 6U);
    EXPECT_TRUE(isNear(primitive.vertices[0].normal, {0, 0, 1}));
    EXPECT_TRUE(isNear(primitive.vertices[3].normal, {1, 0, 0}));
    EXPECT_TRUE(isNear(primitive.morphTargets[0][0].normal, {-1, 0, -1}));
}

} // namespace
} // namespace sconce::test
