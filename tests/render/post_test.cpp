#include "support/scenes.hpp"

namespace sconce::test {
namespace {

using Post = RenderTest;

Material glowing(float light) {
    return {.baseColor = {0, 0, 0, 1}, .metallic = 0, .emissive = {light, light, light}, .specular = {.factor = 0}};
}

TEST_F(Post, APlainFrameRunsOnlyTheSceneAndTheToneMap) {
    draw(sceneOf(sphere(), {}));
    ASSERT_EQ(renderer().stats().passes.size(), 2U);
    EXPECT_TRUE(ranPass("scene") && ranPass("tone map"));
}

TEST_F(Post, BloomSpreadsItsShareOfTheLightAboveTheThreshold) {
    const auto drawSpot = [&](float light) {
        SceneData scene = sceneOf(quad(), glowing(0));
        addShape(scene, quad(glm::vec2(-0.125F), glm::vec2(0.125F), 1), glowing(light));
        return drawHdr(scene);
    };
    EXPECT_EQ(colorAt(drawSpot(9), 42, 32).r, 0);
    settings.bloom.strength = 0.5F;
    EXPECT_EQ(colorAt(drawSpot(0.9F), 42, 32).r, 0);
    for (const Antialiasing mode : {Antialiasing::None, Antialiasing::Msaa}) {
        settings.antialiasing = mode;
        const HdrImage image = drawSpot(9);
        float total = 0;
        for (std::uint32_t i = 0; i < kSize * kSize; ++i) {
            total += colorAt(image, i % kSize, i / kSize).r;
        }
        EXPECT_NEAR(total / 64, 9 + 0.5F * 8, 0.2F);
        EXPECT_GT(colorAt(image, 38, 32).r, colorAt(image, 42, 32).r);
        EXPECT_GT(colorAt(image, 42, 32).r, 0.02F);
    }
}

TEST_F(Post, AGlowShowsOverATransparentBackground) {
    settings.bloom.strength = 1;
    const Image image = draw(sceneOf(quad(glm::vec2(-0.125F), glm::vec2(0.125F)), glowing(9)));
    EXPECT_GT(pixelAt(image, 42, 32).a, 40);
    EXPECT_GT(pixelAt(image, 42, 32).r, 250);
}

TEST_F(Post, ShaftsLightWhatHasOpenSkyBetweenItAndTheSun) {
    // A black wall, open from the sun in the middle to a little way right of it.
    SceneData scene = sceneOf(quad({-9, -9}, {0, 9}), glowing(0));
    addShape(scene, quad({1, -9}, {9, 9}), glowing(0));
    scene.lights.push_back({.kind = LightKind::Directional, .direction = {0, 0, 1}});
    camera = {.eye = {0, 0, 5}};
    EXPECT_EQ(colorAt(drawHdr(scene), 54, 32).r, 0);
    settings.lightShafts = 3;
    const HdrImage image = drawHdr(scene);
    EXPECT_GT(colorAt(image, 54, 32).r, 0.1F);
    EXPECT_LT(colorAt(image, 9, 32).r, 0.001F);
    scene.lights[0].direction.z = -1;
    drawHdr(scene);
    EXPECT_FALSE(ranPass("light shafts"));
}

TEST_F(Post, EachGradingControlGivesItsFormula) {
    const auto graded = [&](const Grading& grading, std::uint32_t at = 32) {
        settings.grading = grading;
        return colorAt(drawHdr(sceneOf(quad(), {.baseColor = {0.36F, 0.18F, 0.09F, 1}, .unlit = true})), at, at);
    };
    EXPECT_TRUE(isNear(graded({}, 0), {0.36F, 0.18F, 0.09F}, 1e-3F));
    EXPECT_TRUE(isNear(graded({.saturation = 0}), glm::vec3(0.2118F), 1e-3F));
    EXPECT_TRUE(isNear(graded({.contrast = 2}), {0.72F, 0.18F, 0.045F}, 2e-3F));
    EXPECT_TRUE(isNear(graded({.tint = {0.5F, 1, 2}}), glm::vec3(0.18F), 1e-3F));
    EXPECT_TRUE(isNear(graded({.vignette = 0.5F}), {0.36F, 0.18F, 0.09F}, 1e-3F));
    EXPECT_TRUE(isNear(graded({.vignette = 0.5F}, 0), {0.18F, 0.09F, 0.045F}, 5e-3F));
}

TEST_F(Post, DitherKeepsAValueBetweenTwoStepsInTheMean) {
    // 20.5 of 255.
    const SceneData scene = sceneOf(quad(), glowing(0.007244F));
    const auto brighter = [&] { return countPixels(draw(scene), [](const Rgba& pixel) { return pixel.r == 21; }); };
    EXPECT_EQ(brighter() % 4096, 0U);
    settings.grading.dither = true;
    EXPECT_NEAR(static_cast<double>(brighter()), 2048, 300);
}

TEST_F(Post, FxaaAndSmaaAreNearerToASupersampledPictureThanNoAntialiasing) {
    SceneData scene = sceneOf(quad(), unlit({60, 60, 60, 255}));
    for (const float angle : {0.04F, -0.13F}) {
        Node& square = addShape(scene, quad(glm::vec2(-0.3F), glm::vec2(0.3F), 1), unlit({200, 200, 200, 255}));
        square.rotation = {0, 0, std::sin(angle), std::cos(angle)};
        square.translation.x = angle > 0 ? 0.45F : -0.45F;
    }
    settings.supersample = 8;
    const Image ideal = draw(scene);
    settings.supersample = 1;
    const double jagged = compareImages(ideal, draw(scene)).rmse;
    settings.antialiasing = Antialiasing::Fxaa;
    EXPECT_LT(compareImages(ideal, draw(scene)).rmse, 0.8 * jagged);
    settings.antialiasing = Antialiasing::Smaa;
    EXPECT_LT(compareImages(ideal, draw(scene)).rmse, 0.65 * jagged);
    EXPECT_TRUE(pixelIs(draw(scene), 46, 32, {200, 200, 200, 255}));
}

TEST_F(Post, ASettingOutOfRangeIsNamed) {
    settings.bloom.strength = std::nanf("");
    EXPECT_THAT(errorOf(ErrorCode::InvalidArgument, [&] { renderer().beginFrame(camera, settings); }),
                HasSubstr("bloom's strength"));
}

} // namespace
} // namespace sconce::test
