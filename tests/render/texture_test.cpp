#include "support/scenes.hpp"

namespace sconce::test {
namespace {

class Textures : public RenderTest {
protected:
    Image show(TextureHandle texture) {
        Canvas canvas;
        canvas.quad({0, 0, kSize, kSize}, {}, texture);
        drawWith({}, [&] { renderer().draw(canvas); });
        return renderer().readPixels();
    }

    void drawTo(const TextureFace& target, const SceneData& scene) {
        settings.target = target;
        draw(scene);
        settings.target = {};
    }

    static SceneData showing(TextureHandle texture) {
        return sceneOf(quad(), {.baseColorTexture = {.texture = texture}, .unlit = true});
    }
};

TEST_F(Textures, AFrameDrawnToATextureShowsInAQuadAndInAMaterial) {
    const Rgba orange{200, 100, 50, 255};
    for (const bool hdr : {false, true}) {
        const TextureHandle target = renderer().addTarget({.width = 32, .height = 32, .hdr = hdr});
        EXPECT_TRUE(pixelIs(show(target), 8, 8, kClear));
        drawTo({target}, sceneOf(quad({-1, 0}, {0, 1}), unlit(orange)));
        EXPECT_TRUE(pixelIs(show(target), 8, 8, orange));
        EXPECT_TRUE(pixelIs(show(target), 8, 56, kClear));
        EXPECT_TRUE(pixelIs(draw(showing(target)), 8, 8, orange));

        // A screen that shows itself.
        drawTo({target}, showing(target));
        const SceneHandle screen = renderer().add(showing(target));
        renderer().remove(target);
        drawWith({}, [&] { renderer().draw(screen); });
        EXPECT_TRUE(pixelIs(renderer().readPixels(), 8, 8, orange, 2));
    }
}

TEST_F(Textures, AMirrorShowsACubeAsItShowsTheEnvironmentThatWasDrawnToIt) {
    surroundWith([](const glm::vec3& d) { return d * 0.4F + 0.5F; });
    const SceneData mirror = sceneOf(sphere(), {.roughness = 0});
    const Image expected = draw(mirror);

    const TextureHandle cube = renderer().addTarget({.width = 32, .height = 32, .cube = true, .hdr = true});
    const Camera front = camera;
    settings.background = Background::Environment;
    for (int face = 0; face < 6; ++face) {
        camera = cubeFaceCamera({}, static_cast<CubeFace>(face));
        drawTo({cube, static_cast<CubeFace>(face)}, {});
    }
    camera = front;
    settings.background = Background::Transparent;
    surroundWith([](const glm::vec3&) { return glm::vec3(0); });
    EXPECT_LT(compareImages(expected, draw(mirror, {.style = {.reflection = cube}})).rmse, 0.01);
    EXPECT_GT(compareImages(expected, draw(mirror)).rmse, 0.3);

    const TextureHandle flat = renderer().addTarget({.width = 16, .height = 16, .hdr = true});
    renderer().copy({cube, CubeFace::PositiveY}, {flat});
    EXPECT_TRUE(pixelIs(show(flat), 32, 32, {188, 243, 188, 255}, 3));
    EXPECT_THAT(errorOf(ErrorCode::InvalidArgument, [&] { renderer().add(showing(cube)); }), HasSubstr("is a cube"));
}

TEST_F(Textures, ACubeLightsAMatteBallAsItsEnvironmentDoesAndFollowsChanges) {
    const SceneData matte = sceneOf(sphere(), {.metallic = 0, .specular = {.factor = 0}});
    const TextureHandle cube = renderer().addTarget({.width = 32, .height = 32, .cube = true, .hdr = true});
    const Camera front = camera;
    // A lamp's light wraps a quarter of the way round the ball, which no mipmap gives.
    for (const glm::vec3& lamp : {glm::normalize(glm::vec3(3, 1, 1)), glm::normalize(glm::vec3(-1, -4, 2)),
                                  glm::normalize(glm::vec3(-1, 2, -2))}) {
        surroundWith(
            [&](const glm::vec3& d) { return glm::vec3(0.05F + 6 * glm::smoothstep(0.85F, 1.0F, glm::dot(d, lamp))); });
        const Image expected = draw(matte);
        settings.background = Background::Environment;
        for (int face = 0; face < 6; ++face) {
            camera = cubeFaceCamera({}, static_cast<CubeFace>(face));
            drawTo({cube, static_cast<CubeFace>(face)}, {});
        }
        camera = front;
        settings.background = Background::Transparent;
        settings.environment = {};
        for (const bool changed : {true, false}) {
            EXPECT_LT(compareImages(expected, draw(matte, {.style = {.reflection = cube}})).rmse, 0.012);
            EXPECT_EQ(ranPass("irradiance"), changed);
        }
    }
}

TEST_F(Textures, UpdatesAndCopiesActInTheOrderOfTheirCalls) {
    const TextureHandle first = renderer().addTexture(imageOf(1, {kRed}));
    const TextureHandle second = renderer().addTarget({.width = 8, .height = 4});
    for (int i = 0; i < 300; ++i) {
        renderer().update(first, imageOf(1, {kGreen}));
    }
    renderer().copy({first}, {second});
    renderer().update(first, imageOf(1, {kBlue}));
    EXPECT_TRUE(pixelIs(show(second), 9, 9, kGreen));
    EXPECT_TRUE(pixelIs(show(first), 9, 9, kBlue));
    EXPECT_THAT(errorOf(ErrorCode::InvalidArgument, [&] { renderer().update(second, imageOf(1, {kRed})); }),
                HasSubstr("8x4"));
}

TEST_F(Textures, YuvBarsGiveTheBt709Colours) {
    // The 75% bars of ITU-R BT.709, in rows with padding.
    const std::array<glm::u8vec3, 8> bars{{{180, 128, 128},
                                           {168, 44, 136},
                                           {145, 147, 44},
                                           {133, 63, 52},
                                           {63, 193, 204},
                                           {51, 109, 212},
                                           {28, 212, 120},
                                           {16, 128, 128}}};
    const std::array<Rgba, 8> colors{{{1, 1, 1, 0},
                                      {1, 1, 0, 0},
                                      {0, 1, 1, 0},
                                      {0, 1, 0, 0},
                                      {1, 0, 1, 0},
                                      {1, 0, 0, 0},
                                      {0, 0, 1, 0},
                                      {0, 0, 0, 0}}};
    std::array<Bytes, 3> planes;
    for (int plane = 0; plane < 3; ++plane) {
        for (std::size_t i = 0; i < std::size_t{70} * 6; ++i) {
            planes[plane].push_back(bars[i % 70 / (plane == 0 ? 8 : 4) % 8][plane]);
        }
    }
    const TextureHandle screen = renderer().addTarget({.width = kSize, .height = 5});
    VideoFrame frame{{planes[0], 70}, {planes[1], 70}, {planes[2], 70}};
    renderer().update(screen, frame);
    const Image image = show(screen);
    for (std::uint32_t bar = 0; bar < 8; ++bar) {
        EXPECT_TRUE(pixelIs(image, 8 * bar + 3, 60, colors[bar] * 191 + kBlack, 2)) << bar;
    }
    frame.matrix = YuvMatrix::Bt601;
    renderer().update(screen, frame);
    EXPECT_TRUE(pixelIs(show(screen), 43, 9, {175, 0, 2, 255}, 2));
    frame.u.samples = frame.u.samples.first(100);
    EXPECT_THAT(errorOf(ErrorCode::InvalidArgument, [&] { renderer().update(screen, frame); }), HasSubstr("U plane"));
}

} // namespace
} // namespace sconce::test
