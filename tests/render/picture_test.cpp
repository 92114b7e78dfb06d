#include "support/scenes.hpp"

namespace sconce::test {
namespace {

class Picture : public RenderTest {
protected:
    Image drawLight(const Vec3& radiance) {
        return draw(sceneOf(
            quad(), {.baseColor = {0, 0, 0, 1}, .metallic = 0, .emissive = radiance, .specular = {.factor = 0}}));
    }
};

TEST_F(Picture, ToneMapsExposureAndTransferGiveTheirFormulas) {
    settings.exposure = -1;
    EXPECT_TRUE(pixelIs(drawLight({1, 0.36F, 8}), 9, 9, {188, 118, 255, 255}));
    settings.exposure = 0;
    settings.transfer = Transfer::Gamma22;
    EXPECT_TRUE(pixelIs(drawLight({0.01F, 0.5F, 0}), 9, 9, {31, 186, 0, 255}));
    settings.toneMap = ToneMap::Aces;
    EXPECT_TRUE(pixelIs(drawLight({0.18F, 0.18F, 0.18F}), 9, 9, {126, 126, 126, 255}));
    settings.toneMap = ToneMap::Agx;
    EXPECT_TRUE(pixelIs(drawLight({0.18F, 0.18F, 0.18F}), 9, 9, {127, 127, 127, 255}));
    settings.toneMap = ToneMap::Neutral;
    EXPECT_TRUE(pixelIs(drawLight({0.54F, 0.29F, 0.14F}), 9, 9, {186, 136, 90, 255}));
    EXPECT_TRUE(pixelIs(drawLight({2, 2, 2}), 9, 9, {250, 250, 250, 255}));
}

TEST_F(Picture, AnEdgeHasStraightAlphaAndABrightOneStaysSmooth) {
    // The right edge runs down the middle of column 32.
    const Primitive half = quad({-1, -1}, {1.0F / 64, 1});
    for (const auto& [mode, factor] :
         {std::pair{Antialiasing::Msaa, 1U}, {Antialiasing::None, 2U}, {Antialiasing::Msaa, 3U}}) {
        settings.antialiasing = mode;
        settings.supersample = factor;
        EXPECT_TRUE(pixelIs(draw(sceneOf(half, unlit({200, 100, 50, 255}))), 32, 9, {200, 100, 50, 128}));

        SceneData glaring = sceneOf(half, {.emissive = {500, 500, 500}});
        addShape(glaring, quad({-1, -1}, {1, 1}, -1), unlit(kBlack));
        EXPECT_TRUE(pixelIs(draw(glaring), 32, 9, {188, 188, 188, 255}));
    }
}

TEST_F(Picture, ADenseSceneHasTheSameSmoothEdgeAsASparseOne) {
    settings.antialiasing = Antialiasing::Msaa;
    SceneData scene = sceneOf(quad({-1, -1}, {1.0F / kSize, 1}), unlit(kRed));
    const Image sparse = draw(scene);
    addShape(scene, quad({-0.9F, 0}, {-0.8F, 0.1F}, -1), unlit(kBlue)).instances.resize(std::size_t{kSize} * kSize);
    const Image dense = draw(scene);
    EXPECT_TRUE(pixelIs(dense, 32, 9, {255, 0, 0, 128}));
    EXPECT_LT(compareImages(sparse, dense).rmse, 0.001);
}

TEST_F(Picture, ABackgroundColourIsExactWhateverTheToneMap) {
    settings.background = Background::Color;
    settings.backgroundColor = {0.2F, 0.4F, 1};
    settings.toneMap = ToneMap::Aces;
    settings.exposure = 2;
    EXPECT_TRUE(pixelIs(draw({}), 9, 9, {51, 102, 255, 255}, 0));
}

TEST_F(Picture, TheEnvironmentIsBehindTheSceneAndTheRightWayRound) {
    surroundWith([](const glm::vec3& d) { return glm::vec3(glm::greaterThan(d, glm::vec3(0))); });
    settings.background = Background::Environment;
    camera = {.eye = {0, 0, 5}};
    const Image image = draw(sceneOf(quad(), unlit(kWhite)));
    EXPECT_TRUE(pixelIs(image, 2, 2, kGreen));
    EXPECT_TRUE(pixelIs(image, 61, 61, kRed));
    EXPECT_TRUE(pixelIs(image, 32, 32, kWhite));
}

TEST_F(Picture, PerspectiveHoldsAtAnyScaleAndHonoursItsClippingDistances) {
    for (const float scale : {1e-5F, 1.0F, 1e5F}) {
        SceneData scene = sceneOf(quad(glm::vec2(-scale), glm::vec2(scale)), unlit(kRed));
        addShape(scene, quad(glm::vec2(-scale), glm::vec2(scale), -1e-4F * scale), unlit(kGreen));
        const auto redPixels = [&] { return countPixels(draw(scene), [](const Rgba& p) { return p == kRed; }); };
        camera = {.eye = {0, 0, 2 * scale}, .fieldOfView = 90};
        EXPECT_EQ(redPixels(), 32U * 32);
        camera.farDistance = 1.9F * scale;
        EXPECT_EQ(redPixels(), 0U);
    }
}

} // namespace
} // namespace sconce::test
