#include "render/common/view.hpp"
#include "render/model/split_primitive.hpp"
#include "support/scenes.hpp"

#include <sconce/framing.hpp>

namespace sconce::test {
namespace {

TEST(Framing, FillsThePictureAtAnyScaleAndShape) {
    for (const float scale : {1e-6F, 1.0F, 1e6F}) {
        for (const float aspect : {0.3F, 1.0F, 3.0F}) {
            SceneData scene = sceneOf(sphere(), {});
            scene.nodes[0].scale = {scale, scale / 2, scale};
            scene.nodes[0].translation = {5 * scale, 0, 0};
            const std::vector<Vec3> points = outlinePoints(scene);
            const Bounds bounds = sceneBounds(scene);
            const render::View view =
                render::makeView(frame(points, {.aspect = aspect}), aspect, {toGlm(bounds.min), toGlm(bounds.max)});
            Box seen;
            for (const Vec3& point : points) {
                const glm::vec4 clip = view.viewProjection * glm::vec4(toGlm(point), 1);
                seen.include(glm::vec3(clip) / clip.w);
            }
            EXPECT_NEAR(std::max(seen.halfSize().x, seen.halfSize().y), 0.9, 1e-3);
            EXPECT_LT(glm::length(glm::vec2(seen.centre())), 0.01);
            EXPECT_TRUE(seen.min.z > 0 && seen.max.z < 1);
        }
    }
}

TEST(Framing, NothingAndOnePointStillGiveACamera) {
    for (const std::vector<Vec3>& points : {std::vector<Vec3>{}, std::vector<Vec3>{{1, 2, 3}}}) {
        EXPECT_NO_THROW(render::checkCamera(frame(points)));
    }
}

TEST(Validate, NamesTheElementAtFault) {
    const auto complaint = [](const std::function<void(SceneData&, Primitive&)>& damage) {
        SceneData scene = sceneOf(quad(), {});
        damage(scene, scene.meshes[0].primitives[0]);
        return errorOf(ErrorCode::InvalidArgument, [&] { validate(scene); });
    };
    EXPECT_EQ(complaint([](auto&, auto& p) { p.indices[2] = 4; }),
              "meshes[0]: primitives[0]: refers to vertex 4, but there are 4");
    EXPECT_THAT(complaint([](auto&, auto& p) { p.indices.pop_back(); }), HasSubstr("middle of a triangle"));
    EXPECT_THAT(complaint([](auto&, auto& p) { p.colors.resize(1); }), HasSubstr("a colour for each vertex"));
    EXPECT_THAT(complaint([](auto&, auto& p) { p.morphTargets.resize(1); }), HasSubstr("morphTargets[0]"));
    EXPECT_THAT(complaint([](auto&, auto& p) { p.vertices[0].position.x = std::nanf(""); }), HasSubstr("not finite"));
    EXPECT_THAT(complaint([](auto& s, auto&) { s.nodes[0].parent = 0; }),
                HasSubstr("nodes[0]: its parent must come before it"));
    EXPECT_THAT(complaint([](auto& s, auto&) { s.materials[0].sheen.colorTexture.image = 0; }),
                HasSubstr("materials[0]: refers to image 0"));
    EXPECT_THAT(complaint([](auto& s, auto&) { s.world.vertices.resize(1); }),
                HasSubstr("world: vertices[0]: refers to texture 0"));
    EXPECT_THAT(complaint([](auto& s, auto&) { s.world.interior = {{.front = 0}}; }), HasSubstr("interior[0]"));
    EXPECT_THAT(complaint([](auto& s, auto& p) {
                    p.influences.assign(4, {3, 1});
                    s.skins = {{{0}, {Mat4{}}}};
                    s.nodes[0].skin = 0;
                }),
                HasSubstr("uses joint 3, but skin 0 has 1"));
}

TEST(SplitPrimitive, PiecesFitAndDrawTheSameTriangles) {
    const Primitive whole = sphere();
    std::size_t corner = 0;
    for (const Primitive& piece : render::splitPrimitive(whole, 10000)) {
        EXPECT_LE(render::heapSize(piece), 10000U);
        for (const std::uint32_t index : piece.indices) {
            ASSERT_EQ(piece.vertices[index].uv0, whole.vertices[whole.indices[corner++]].uv0);
        }
    }
    EXPECT_EQ(corner, whole.indices.size());
}

} // namespace
} // namespace sconce::test
