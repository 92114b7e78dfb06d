#include "support/scenes.hpp"

namespace sconce::test {
namespace {

class Streaming : public RenderTest {
protected:
    /// Of a chain from 64x64, and from 32x32.
    static constexpr std::uint64_t kWhole = 21844;
    static constexpr std::uint64_t kHalved = 5460;

    void start(const TextureStreaming& streaming) {
        renderer() = Renderer({.onValidationMessage = failOnValidationMessage, .streaming = streaming});
    }

    /// Strips side by side, each with an image of its own: rows of red and black, which halve to a dull red.
    SceneHandle addStrips(std::uint32_t count) {
        std::vector<Rgba> texels(std::size_t{kSize} * kSize);
        for (std::size_t i = 0; i < texels.size(); ++i) {
            texels[i] = i / kSize % 2 == 0 ? kRed : kBlack;
        }
        SceneData scene;
        for (std::uint32_t i = 0; i < count; ++i) {
            const glm::vec2 sides = glm::vec2(i, i + 1) * 2.0F / static_cast<float>(count) - 1.0F;
            addShape(scene, quad({sides.x, -1}, {sides.y, 1}),
                     {.baseColorTexture = {.image = i, .sampler = {.mip = MipFilter::None}}, .unlit = true});
            scene.images.push_back(imageOf(kSize, texels));
        }
        return renderer().add(std::move(scene));
    }

    Image frameOf(const std::vector<SceneHandle>& scenes) {
        renderer().beginFrame(camera, settings);
        for (const SceneHandle scene : scenes) {
            renderer().draw(scene);
        }
        renderer().endFrame();
        return renderer().readPixels();
    }

    /// Draws until nothing is waiting, and for long enough that other scenes are no longer in use.
    Image settle(const std::vector<SceneHandle>& scenes, std::uint64_t budget) {
        Image image;
        for (int frame = 0; frame < 10 || renderer().stats().texturesWaiting > 0; ++frame) {
            image = frameOf(scenes);
            EXPECT_LE(renderer().stats().streamedBytes, budget);
        }
        return image;
    }
};

TEST_F(Streaming, ImagesArriveOneAFrameBehindTheirDefault) {
    start({.bytesPerFrame = kWhole + 1});
    const SceneHandle scene = addStrips(4);
    for (std::uint32_t waiting = 4; waiting > 0;) {
        const Image image = frameOf({scene});
        const std::uint32_t before = std::exchange(waiting, renderer().stats().texturesWaiting);
        ASSERT_LE(before - waiting, 1U);
        EXPECT_EQ(countPixels(image, [](const Rgba& pixel) { return pixel == kWhite; }), waiting * kSize * kSize / 4);
        EXPECT_EQ(renderer().stats().streamedBytes, (4 - waiting) * kWhole);
    }
    EXPECT_TRUE(pixelIs(frameOf({scene}), 60, 0, kRed));
    renderer().remove(scene);
    EXPECT_EQ(renderer().stats().streamedBytes, 0U);
}

TEST_F(Streaming, ABudgetEvictsWhatIsNotDrawnAndThenDropsTheLargestLevels) {
    constexpr std::uint64_t kBudget = 3 * kWhole;
    start({.budget = kBudget});
    const SceneHandle first = addStrips(2);
    const SceneHandle second = addStrips(2);
    EXPECT_TRUE(pixelIs(settle({first}, kBudget), 9, 0, kRed));
    EXPECT_TRUE(pixelIs(settle({second}, kBudget), 9, 0, kRed));
    EXPECT_LT(renderer().stats().streamedBytes, kBudget);

    EXPECT_TRUE(pixelIs(settle({first, second}, kBudget), 9, 0, {188, 0, 0, 255}));
    EXPECT_EQ(renderer().stats().streamedBytes, 4 * kHalved);

    const SceneHandle large = addStrips(3);
    EXPECT_TRUE(pixelIs(settle({large}, kBudget), 9, 0, kRed));
    EXPECT_EQ(renderer().stats().streamedBytes, 3 * kWhole);
    EXPECT_TRUE(pixelIs(settle({first}, kBudget), 9, 0, kRed));
}

TEST_F(Streaming, ATracedFrameWaitsForEveryImage) {
    start({.bytesPerFrame = 1});
    if (!renderer().device().rayTracing) {
        GTEST_SKIP() << "this device has no ray tracing";
    }
    settings.method = RenderMethod::PathTrace;
    settings.pathTracing = {.samples = 1, .denoise = false};
    EXPECT_EQ(countPixels(frameOf({addStrips(4)}), [](const Rgba& pixel) { return pixel.g > 0; }), 0U);
    EXPECT_EQ(renderer().stats().streamedBytes, 4 * kWhole);
}

} // namespace
} // namespace sconce::test
