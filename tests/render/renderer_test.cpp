#include "support/scenes.hpp"

namespace sconce::test {
namespace {

using Api = RenderTest;

std::string misuse(const std::function<void()>& call) {
    return errorOf(ErrorCode::InvalidArgument, call);
}

TEST_F(Api, MisuseIsAnErrorAndDoesNoHarm) {
    Renderer& r = renderer();
    const SceneHandle scene = r.add(sceneOf(quad(), unlit(kRed)));
    EXPECT_THAT(misuse([&] { r.readPixels(); }), HasSubstr("no frame has been drawn"));
    EXPECT_THAT(misuse([&] { r.draw(scene); }), HasSubstr("between beginFrame and endFrame"));
    EXPECT_THAT(misuse([&] { r.endFrame(); }), HasSubstr("between beginFrame and endFrame"));
    EXPECT_THAT(misuse([&] { r.beginFrame({.eye = {}}); }), HasSubstr("eye and target"));
    EXPECT_THAT(misuse([&] { r.beginFrame(camera, {.width = 1U << 20U}); }), HasSubstr("this device allows"));
    EXPECT_THAT(misuse([&] { r.add({.nodes = {{.mesh = 3}}}); }), HasSubstr("nodes[0]"));

    r.beginFrame(camera, settings);
    EXPECT_THAT(misuse([&] { r.beginFrame(camera); }), HasSubstr("outside"));
    EXPECT_THAT(misuse([&] { r.draw(SceneHandle{}); }), HasSubstr("empty"));
    EXPECT_THAT(misuse([&] { r.draw(scene, {.pose = {2}}); }), HasSubstr("no animation 2"));
    r.draw(scene);
    r.endFrame();
    r.remove(scene);
    EXPECT_THAT(misuse([&] { r.remove(scene); }), HasSubstr("stale"));
    EXPECT_TRUE(pixelIs(r.readPixels(), 9, 9, kRed));
}

TEST_F(Api, ScenesSizesAndEnvironmentsChangeWhileFramesAreInFlight) {
    for (std::uint32_t i = 1; i <= 30; ++i) {
        SceneData scene = sceneOf(quad(), {.baseColorTexture = {.image = 0}, .unlit = true});
        scene.images = {imageOf(1, {Rgba(i * 8, 0, 0, 255)})};
        const SceneHandle handle = renderer().add(scene);
        settings.width = 10 + i / 3;
        if (i % 10 == 0) {
            surroundWith([](const glm::vec3& d) { return glm::abs(d); });
        }
        renderer().beginFrame(camera, settings);
        renderer().draw(handle);
        renderer().endFrame();
        renderer().remove(handle);
    }
    const Image image = renderer().readPixels();
    EXPECT_EQ(image.width, 20U);
    EXPECT_TRUE(pixelIs(image, 9, 9, {240, 0, 0, 255}));
}

TEST_F(Api, ReplacedScenesAndTargetsGiveTheirMemoryBack) {
    SceneData scene =
        sceneOf(quad(), {.baseColorTexture = {.image = 0, .sampler = {.mip = MipFilter::None}}, .unlit = true});
    scene.images = {Image(512, 512)};
    std::vector<std::uint64_t> taken;
    for (std::uint32_t i = 0; i < 200; ++i) {
        const SceneHandle handle = renderer().add(scene);
        settings.width = 256 + i % 7;
        settings.height = 256;
        renderer().beginFrame(camera, settings);
        renderer().endFrame();
        renderer().remove(handle);
        taken.push_back(renderer().stats().deviceMemory);
    }
    EXPECT_GT(taken[20], 0U);
    EXPECT_EQ(taken.back(), taken[20]);
}

TEST_F(Api, TwoRenderersKeepToThemselves) {
    Renderer other({.onValidationMessage = failOnValidationMessage});
    const SceneHandle green = other.add(sceneOf(quad(), unlit(kGreen)));
    other.beginFrame(camera, settings);
    other.draw(green);
    renderer().add({});
    EXPECT_THAT(misuse([&] { renderer().remove(green); }), HasSubstr("another renderer"));
    EXPECT_TRUE(pixelIs(draw(sceneOf(quad(), unlit(kRed))), 9, 9, kRed));
    other.endFrame();
    EXPECT_TRUE(pixelIs(other.readPixels(), 9, 9, kGreen));
}

} // namespace
} // namespace sconce::test
