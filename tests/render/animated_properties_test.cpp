#include "support/scenes.hpp"

namespace sconce::test {
namespace {

class AnimatedProperties : public RenderTest, public testing::WithParamInterface<RenderMethod> {
protected:
    void SetUp() override {
        RenderTest::SetUp();
        if (!IsSkipped() && GetParam() == RenderMethod::PathTrace && !renderer().device().rayTracing) {
            GTEST_SKIP() << "the device cannot trace rays";
        }
        settings.method = GetParam();
        settings.pathTracing = {.samples = 4, .denoise = false};
    }

    static SceneData moving(SceneData scene, AnimatedObject object, std::string member, std::vector<float> values) {
        scene.animations = {{.properties = {{object, 0, std::move(member), {}, {0, 1}, std::move(values)}}}};
        return scene;
    }

    Image frameAt(SceneHandle scene, const std::vector<Placement>& placements) {
        renderer().beginFrame(camera, settings);
        for (const Placement& placement : placements) {
            renderer().draw(scene, placement);
        }
        renderer().endFrame();
        return renderer().readPixels();
    }

    /// The middle of the picture, at the animation's start and at its end.
    std::pair<Rgba, Rgba> ends(SceneData data) {
        const SceneHandle scene = renderer().add(std::move(data));
        const Rgba first = pixelAt(frameAt(scene, {{.pose = {0, 0}}}), 24, 32);
        return {first, pixelAt(frameAt(scene, {{.pose = {0, 1}}}), 24, 32)};
    }

    static SceneData redAndBlue() {
        SceneData scene = sceneOf(quad(), unlit(kWhite));
        scene.images = {imageOf(2, {kRed, kBlue})};
        scene.materials[0].baseColorTexture = {0, {Filter::Nearest, Filter::Nearest}};
        return scene;
    }
};

INSTANTIATE_TEST_SUITE_P(EachMethod, AnimatedProperties,
                         testing::Values(RenderMethod::Forward, RenderMethod::PathTrace));

TEST_P(AnimatedProperties, EachDrawOfASceneHasTheMaterialsOfItsOwnMoment) {
    const SceneHandle scene =
        renderer().add(moving(sceneOf(quad({-0.3F, -1}, {0.3F, 1}), unlit(kGreen)), AnimatedObject::Material,
                              "pbrMetallicRoughness/baseColorFactor", {1, 0, 0, 1, 0, 0, 1, 1}));
    const Image image = frameAt(scene, {{translation(-0.7F, 0, 0), {0, 0}}, {}, {translation(0.7F, 0, 0), {0, 1}}});
    EXPECT_TRUE(pixelIs(image, 8, 32, kRed));
    EXPECT_TRUE(pixelIs(image, 32, 32, kGreen));
    EXPECT_TRUE(pixelIs(image, 56, 32, kBlue));
}

TEST_P(AnimatedProperties, AFeatureThatIsOffAtRestComesOn) {
    EXPECT_EQ(
        ends(moving(redAndBlue(), AnimatedObject::Material,
                    "pbrMetallicRoughness/baseColorTexture/extensions/KHR_texture_transform/offset", {0, 0, 0.5F, 0})),
        std::pair(kRed, kBlue));
}

TEST_P(AnimatedProperties, LightsAndVisibilityFollowTheirKeys) {
    SceneData lit = sceneOf(quad(), {.metallic = 0});
    lit.lights = {{.kind = LightKind::Directional, .intensity = 4096}};
    settings.exposure = -10;
    const auto [red, blue] = ends(moving(lit, AnimatedObject::Light, "color", {1, 0, 0, 0, 0, 1}));
    EXPECT_GT(red.r, red.b + 200);
    EXPECT_GT(blue.b, blue.r + 200);

    // Enough for a crowd, which would otherwise be posed once.
    settings.exposure = 0;
    SceneData many = sceneOf(quad(), unlit(kRed));
    many.nodes[0].instances.resize(130);
    EXPECT_EQ(ends(moving(many, AnimatedObject::Node, "extensions/KHR_node_visibility/visible", {1, 0})),
              std::pair(kRed, kClear));
}

TEST_P(AnimatedProperties, MorphTargetsChangeColorsAndUvs) {
    const auto morphing = [&](SceneData scene, const PaintDelta& delta) {
        Primitive& primitive = scene.meshes[0].primitives[0];
        primitive.morphTargets.resize(2, std::vector<MorphDelta>(4));
        primitive.paintTargets = {std::vector<PaintDelta>(4), std::vector(4, delta)};
        return ends(moving(std::move(scene), AnimatedObject::Node, "weights/1", {0, 1}));
    };
    EXPECT_EQ(morphing(redAndBlue(), {.uv0 = {0.5F, 0}}), std::pair(kRed, kBlue));
    SceneData painted = sceneOf(quad(), unlit(kWhite));
    painted.meshes[0].primitives[0].colors.resize(4, {1, 0, 0, 1});
    EXPECT_EQ(morphing(painted, {.color = {-2, 1, 0, 0}}), std::pair(kRed, kGreen));
}

} // namespace
} // namespace sconce::test
