#include "support/scenes.hpp"

namespace sconce::test {
namespace {

class Effects : public RenderTest {
protected:
    HdrImage drawParticles(const SceneData& scene, const std::vector<Particle>& particles, const ParticleStyle& style) {
        settings.hdrOutput = true;
        drawWith(scene, [&] { renderer().draw(particles, style); });
        return renderer().readHdrPixels();
    }

    static SceneData greyWall() { return sceneOf(quad(), {.baseColor = {0.5F, 0.5F, 0.5F, 1}, .unlit = true}); }
    static SceneData redSquare() { return sceneOf(quad(glm::vec2(-0.5F), glm::vec2(0.5F)), unlit(kRed)); }
    TextureHandle white() { return renderer().addTexture(imageOf(1, {kWhite})); }
};

TEST_F(Effects, ParticlesBlendByEachModesFormula) {
    for (const auto& [mode, expected] : {std::pair{BlendMode::Opaque, 0.4F},
                                         {BlendMode::Additive, 0.9F},
                                         {BlendMode::AlphaAdditive, 0.8F},
                                         {BlendMode::Alpha, 0.425F},
                                         {BlendMode::Screen, 0.6F},
                                         {BlendMode::Premultiplied, 0.525F}}) {
        const HdrImage image =
            drawParticles(greyWall(), {{{0, 0, 1}, 0.5F, {0.4F, 0.4F, 0.4F, 0.75F}}}, {white(), mode});
        EXPECT_NEAR(colorAt(image, 46, 17).r, expected, 0.003F) << static_cast<int>(mode);
        EXPECT_NEAR(colorAt(image, 49, 17).r, 0.5F, 0.003F);
    }
}

TEST_F(Effects, ParticlesAreSortedUprightStretchedAndHiddenBehindWalls) {
    const Vec4 red{1, 0, 0, 1};
    const HdrImage sorted =
        drawParticles(greyWall(), {{{0, 0, 2}, 0.2F, red}, {{0, 0, 1}, 0.4F}, {{0, 0, -1}, 1}}, {white()});
    EXPECT_TRUE(isNear(colorAt(sorted, 32, 32), {1, 0, 0}));
    EXPECT_TRUE(isNear(colorAt(sorted, 2, 2), glm::vec3(0.5F)));

    const TextureHandle halves = renderer().addTexture(imageOf(2, {kRed, kGreen, kBlue, kBlue}),
                                                       {Filter::Nearest, Filter::Nearest, MipFilter::None});
    EXPECT_TRUE(isNear(colorAt(drawParticles(greyWall(), {{{0, 0, 1}}}, {halves}), 40, 24), {0, 1, 0}));
    EXPECT_TRUE(
        isNear(colorAt(drawParticles(greyWall(), {{.position = {0, 0, 1}, .rotation = kPi / 2}}, {halves}), 24, 24),
               {0, 1, 0}));

    const HdrImage spark = drawParticles(greyWall(), {{{0, 0, 1}, 0.1F, red, {0.7F, 0, 0}}}, {white()});
    EXPECT_TRUE(isNear(colorAt(spark, 55, 32), {1, 0, 0}));
    EXPECT_TRUE(isNear(colorAt(spark, 32, 26), glm::vec3(0.5F)));
}

TEST_F(Effects, ASoftParticleFadesAsItNearsASurface) {
    for (const Camera& lens : {camera, Camera{.eye = {0, 0, 2}}}) {
        camera = lens;
        EXPECT_NEAR(
            colorAt(drawParticles(greyWall(), {{{0, 0, 0.1F}}}, {white(), BlendMode::Additive, 0.4F}), 32, 32).r, 0.75F,
            0.01F);
        EXPECT_NEAR(colorAt(drawParticles(greyWall(), {{{0, 0, 0.1F}}}, {white(), BlendMode::Additive}), 32, 32).r,
                    1.5F, 0.01F);
        EXPECT_FALSE(ranPass("depth"));
    }
}

TEST_F(Effects, AHundredThousandParticlesAreOneDraw) {
    drawParticles({}, {}, {});
    const std::uint32_t without = renderer().stats().drawCalls;
    const HdrImage image = drawParticles({}, std::vector<Particle>(100'000, {.radius = 0.03F}), {});
    EXPECT_EQ(renderer().stats().drawCalls, without + 1);
    EXPECT_GT(colorAt(image, 32, 32).r, 0.9F);
}

TEST_F(Effects, DistortionShiftsOnlyWhatIsBehindIt) {
    const ParticleStyle rightwards{.texture = renderer().addTexture(imageOf(1, {{255, 128, 128, 255}})),
                                   .distortion = 0.125F};
    SceneData scene = greyWall();
    addShape(scene, quad({0, -1}, {1, 1}, 0.1F), unlit(kWhite));
    const HdrImage bent = drawParticles(scene, {{{0, 0, 1}}}, rightwards);
    EXPECT_NEAR(colorAt(bent, 25, 32).r, 1, 0.01F);
    EXPECT_NEAR(colorAt(bent, 22, 32).r, 0.5F, 0.01F);
    EXPECT_NEAR(colorAt(bent, 25, 4).r, 0.5F, 0.01F);
    EXPECT_NEAR(colorAt(drawParticles(scene, {{{0, 0, -1}}}, rightwards), 25, 32).r, 0.5F, 0.01F);
}

TEST_F(Effects, AStyleTintsFadesClipsAndStretchesOneDraw) {
    EXPECT_TRUE(
        pixelIs(draw(sceneOf(quad(), unlit(kWhite)), {.style = {.tint = {0, 1, 0, 0.5F}}}), 32, 32, {0, 255, 0, 128}));

    const Image clipped = draw(redSquare(), {.style = {.clipPlane = Vec4{1, 0, 0, -0.25F}}});
    EXPECT_TRUE(pixelIs(clipped, 39, 32, kClear));
    EXPECT_TRUE(pixelIs(clipped, 40, 32, kRed));

    const Image stretched =
        draw(redSquare(), {.transform = translation(0, -0.25F, 0), .style = {.stretch = {2, {0, 1, 0}}}});
    EXPECT_EQ(countPixels(stretched, [](const Rgba& pixel) { return pixel == kRed; }), 32U * 48);
    EXPECT_TRUE(pixelIs(stretched, 32, 8, kRed));
    EXPECT_TRUE(pixelIs(stretched, 32, 56, kClear));
}

TEST_F(Effects, AnOutlineSurroundsTheSilhouetteAtItsWidth) {
    const Image image = draw(redSquare(), {.style = {.outline = {3, {0, 1, 0}}}});
    for (const auto& [x, expected] :
         {std::pair{12U, kClear}, {13U, kGreen}, {15U, kGreen}, {16U, kRed}, {50U, kGreen}, {51U, kClear}}) {
        EXPECT_TRUE(pixelIs(image, x, 32, expected));
        EXPECT_TRUE(pixelIs(image, 32, x, expected));
    }
    EXPECT_TRUE(pixelIs(draw(redSquare()), 15, 32, kClear));
}

TEST_F(Effects, AnImpactMarksItsOwnMeshOnceAndNoOther) {
    // Two sheets in one place would take it twice without the stencil.
    SceneData twice = sceneOf(quad({-1, -1}, {0, 1}), unlit(kBlack));
    twice.nodes.push_back(twice.nodes[0]);
    const std::array impacts{Decal{.color = {0, 1, 0, 0.5F}, .texture = white()}};
    const SceneHandle struck = renderer().add(twice);
    settings.hdrOutput = true;
    drawWith(sceneOf(quad({0, -1}, {1, 1}), unlit(kBlack)),
             [&] { renderer().draw(struck, {.style = {.impacts = impacts}}); });
    const HdrImage image = renderer().readHdrPixels();
    EXPECT_NEAR(colorAt(image, 24, 32).g, 0.5F, 0.003F);
    EXPECT_EQ(colorAt(image, 8, 32).g, 0);
    EXPECT_EQ(colorAt(image, 40, 32).g, 0);
}

TEST_F(Effects, PartsMoveByTheirOwnTransformsInOneDraw) {
    Primitive both = quad(glm::vec2(-0.25F), glm::vec2(0.25F));
    for (std::uint32_t i = 0; i < 6; ++i) {
        both.indices.push_back(both.indices[i] + 4);
    }
    for (std::uint32_t i = 0; i < 8; ++i) {
        both.vertices.resize(8, both.vertices[0]);
        both.vertices[i] = both.vertices[i % 4];
        both.influences.push_back({i / 4, 1});
    }
    const std::array parts{translation(-0.5F, 0, 0), translation(0, 0.5F, 0)};
    const Image image = draw(sceneOf(both, unlit(kRed)), {.partTransforms = parts});
    EXPECT_TRUE(pixelIs(image, 16, 32, kRed));
    EXPECT_TRUE(pixelIs(image, 32, 16, kRed));
    EXPECT_TRUE(pixelIs(image, 32, 32, kClear));
    EXPECT_EQ(renderer().stats().drawCalls, 2U) << "the mesh, and the tone map";
    EXPECT_TRUE(pixelIs(draw(sceneOf(both, unlit(kRed)), {.partTransforms = std::span(parts).first(1)}), 32, 32, kRed));
}

TEST_F(Effects, GeometryRewrittenEachFrameShowsAndTakesNoMoreMemory) {
    std::uint64_t memory = 0;
    for (std::uint32_t frame = 0; frame < 32; ++frame) {
        const float left = static_cast<float>(frame) / 32 - 1;
        drawWith({}, [&] { renderer().draw(quad({left, -1}, {left + 1.0F / 32, 1}), unlit(kGreen)); });
        const Image image = renderer().readPixels();
        EXPECT_TRUE(pixelIs(image, frame, 9, kGreen));
        EXPECT_EQ(countPixels(image, [](const Rgba& pixel) { return pixel.a > 0; }), kSize);
        memory = frame == 4 ? renderer().stats().deviceMemory : memory;
    }
    EXPECT_EQ(renderer().stats().deviceMemory, memory);
}

TEST_F(Effects, AReplacedMeshIsDrawnAndABadOneLeavesTheOld) {
    SceneData scene = redSquare();
    addShape(scene, quad({0.75F, 0.75F}, {1, 1}), unlit(kGreen));
    const SceneHandle handle = renderer().add(scene);
    Primitive left = quad({-1, -1}, {-0.75F, 1});
    left.material = 1;
    renderer().update(handle, 0, {.primitives = {left, left}});
    left.material = 2;
    EXPECT_THAT(errorOf(ErrorCode::InvalidArgument, [&] { renderer().update(handle, 0, {.primitives = {left}}); }),
                HasSubstr("material 2"));
    drawWith({}, [&] { renderer().draw(handle); });
    const Image image = renderer().readPixels();
    EXPECT_TRUE(pixelIs(image, 2, 32, kGreen));
    EXPECT_TRUE(pixelIs(image, 62, 2, kGreen));
    EXPECT_TRUE(pixelIs(image, 32, 32, kClear));
}

TEST_F(Effects, ACrowdIsCulledPlacedAndStyledLikeSingleInstances) {
    SceneData scene = sceneOf(quad(glm::vec2(0), glm::vec2(1.0F / 32)), unlit(kRed));
    for (int i = 0; i < 128 * 128; ++i) {
        const glm::vec2 place = glm::vec2(i % 128, i / 128) / 16.0F - 4.0F;
        scene.nodes[0].instances.push_back(translation(place.x, place.y, 0));
    }
    const auto isRed = [](const Rgba& pixel) { return pixel == kRed; };
    const Image image = draw(scene, {translation(1.0F / 32, 0, 0)});
    EXPECT_EQ(countPixels(image, isRed), 32U * 32);
    EXPECT_TRUE(pixelIs(image, 1, 63, kRed));
    EXPECT_LT(renderer().stats().triangles, 128U * 128 / 2);
    EXPECT_EQ(countPixels(draw(scene, {.style = {.clipPlane = Vec4{1, 0, 0, 0}}}), isRed), 32U * 16);
}

} // namespace
} // namespace sconce::test
