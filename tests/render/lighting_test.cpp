#include "image/color.hpp"
#include "support/scenes.hpp"

#include <numbers>
#include <random>

namespace sconce::test {
namespace {

constexpr float kLightForWhite = kPi;

/// A white matte wall in the dark, drawn by each method in turn.
class Lighting : public RenderTest, public testing::WithParamInterface<RenderMethod> {
protected:
    void SetUp() override {
        RenderTest::SetUp();
        settings.method = GetParam();
        settings.hdrOutput = true;
        settings.shadows.resolution = 512;
        surroundWith([](const glm::vec3&) { return glm::vec3(0); });
    }

    static Material matte() { return {.metallic = 0, .doubleSided = true, .ior = 1}; }

    static SceneData worldWall() {
        SceneData scene{.images = {imageOf(1, {kWhite})}};
        scene.world.textures.push_back({.frames = {{0}}});
        scene.world.indices = quad().indices;
        scene.world.lightmap.steady = imageOf(1, {kBlack});
        for (const Vertex& vertex : quad().vertices) {
            scene.world.vertices.push_back({vertex.position, vertex.normal});
        }
        return scene;
    }

    HdrImage lit(SceneData scene, const std::vector<Light>& lights) {
        drawWith(std::move(scene), [&] {
            for (const Light& light : lights) {
                renderer().draw(light);
            }
        });
        return renderer().readHdrPixels();
    }

    static float at(const HdrImage& image, float x, float y) {
        return colorAt(image, static_cast<std::uint32_t>((x + 1) * 32), static_cast<std::uint32_t>((1 - y) * 32)).g;
    }
};

INSTANTIATE_TEST_SUITE_P(Both, Lighting, testing::Values(RenderMethod::Forward, RenderMethod::Deferred));

TEST_P(Lighting, ThousandsOfLightsEachGiveTheirComputedLightToModelsAndWorlds) {
    std::mt19937 random(7);
    std::uniform_real_distribution<float> across(-1.2F, 1.2F);
    std::vector<Light> lights(2000);
    for (Light& light : lights) {
        light = {.intensity = 0.002F,
                 .range = 0.25F,
                 .position = {across(random), across(random), 0.2F + across(random) / 8}};
    }
    for (const Camera& lens : {camera, Camera{.eye = {0, 0, 1}, .fieldOfView = 90}}) {
        camera = lens;
        for (const SceneData& wall : {sceneOf(quad(), matte()), worldWall()}) {
            const HdrImage image = lit(wall, lights);
            for (std::uint32_t i = 0; i < kSize * kSize; i += 37) {
                const glm::vec3 point((glm::vec2(i % kSize, i / kSize) - 31.5F) / glm::vec2(32, -32), 0);
                float expected = 0;
                for (const Light& light : lights) {
                    const float distance = glm::distance(point, toGlm(light.position));
                    expected += light.intensity * std::max(1 - std::pow(distance / light.range, 4.0F), 0.0F) *
                                light.position.z / std::pow(distance, 3.0F) / kPi;
                }
                ASSERT_NEAR(colorAt(image, i % kSize, i / kSize).g, expected, 0.03F * expected + 1e-3F)
                    << "pixel " << i;
            }
        }
    }
}

TEST_P(Lighting, AShadowFallsWhereTheGeometrySaysAndOnlyWhenAskedFor) {
    // A card at height 0.5, from x = -0.75 to -0.25. Each light throws it to a span of x that holds 0 to 0.2.
    const std::array lights{Light{.kind = LightKind::Directional, .intensity = 4, .direction = {1, 0, -1}},
                            Light{.intensity = 9, .position = {-1, 0, 1}},
                            Light{.kind = LightKind::Spot,
                                  .intensity = 9,
                                  .innerConeAngle = 0.8F,
                                  .outerConeAngle = 0.9F,
                                  .position = {-1, 0, 1},
                                  .direction = {1, 0, -1}}};
    for (Light light : lights) {
        const float edge = light.kind == LightKind::Directional ? 0.25F : 0.5F;
        for (SceneData scene : {sceneOf(quad(), matte()), worldWall()}) {
            addShape(scene, quad({-0.75F, -0.2F}, {-0.25F, 0.2F}, 0.5F), matte());
            light.castsShadow = false;
            const HdrImage open = lit(scene, {light});
            EXPECT_FALSE(ranPass("shadows"));
            light.castsShadow = true;
            const HdrImage shaded = lit(scene, {light});
            EXPECT_GT(at(open, 0, 0), 0.3F);
            for (const float x : {-0.1F, edge - 0.08F}) {
                EXPECT_LT(at(shaded, x, 0), 0.01F) << x;
            }
            for (const glm::vec2 point : {glm::vec2(edge + 0.08F, 0), {0, 0.55F}, {0.8F, -0.8F}, {-0.5F, 0}}) {
                EXPECT_NEAR(at(shaded, point.x, point.y), at(open, point.x, point.y), 0.01F)
                    << point.x << ", " << point.y;
            }
        }
    }
}

TEST_P(Lighting, ASurfaceThatFacesAwayFromTheLightStillCastsAShadow) {
    SceneData scene = sceneOf(quad(), matte());
    addShape(scene, quad({-0.5F, -0.5F}, {-1, 0.5F}, 1), {});
    const HdrImage image = lit(
        scene,
        {{.kind = LightKind::Directional, .intensity = kLightForWhite, .direction = {1, 0, -1}, .castsShadow = true}});
    EXPECT_LT(at(image, 0.25F, 0), 0.01F);
    EXPECT_GT(at(image, 0.75F, 0), 0.5F);
}

TEST_P(Lighting, ACutOutCastsItsShapeAndAWorldCastsToo) {
    const Light sun{.kind = LightKind::Directional,
                    .intensity = kLightForWhite * std::numbers::sqrt2_v<float>,
                    .direction = {1, 0, -1},
                    .castsShadow = true};
    SceneData model = sceneOf(quad(), matte());
    model.images.push_back(imageOf(1, {kWhite, kClear}));
    addShape(
        model, quad({-0.9F, -0.5F}, {-0.4F, 0.5F}, 1),
        {.baseColorTexture = {0, {Filter::Nearest, Filter::Nearest, MipFilter::None}}, .alphaMode = AlphaMode::Mask});

    SceneData world = sceneOf(quad(), matte());
    world.images = model.images;
    world.world = {.indices = quad().indices, .textures = {{.kind = SurfaceKind::Cutout, .frames = {{0}}}}};
    for (const Vertex& vertex : model.meshes[1].primitives[0].vertices) {
        world.world.vertices.push_back({vertex.position, vertex.normal, vertex.uv0});
    }
    for (const SceneData& scene : {model, world}) {
        const HdrImage image = lit(scene, {sun});
        EXPECT_NEAR(at(image, 0.35F, 0.25F), 0, 0.01F);
        EXPECT_NEAR(at(image, 0.35F, -0.25F), 1, 0.03F);
    }
}

TEST_P(Lighting, CascadesKeepANearShadowSharpOnAVastGround) {
    SceneData scene = sceneOf(quad(glm::vec2(-200), glm::vec2(200)), matte());
    addShape(scene, quad({-4, -3}, {-2, 300}, 2), matte());
    camera = {.eye = {0, -1, 0.5F}, .target = {0, 0, 0}, .up = {0, 0, 1}, .fieldOfView = 60};
    const HdrImage image = lit(scene, {{.kind = LightKind::Directional,
                                        .intensity = kLightForWhite * std::numbers::sqrt2_v<float>,
                                        .direction = {1, 0, -1},
                                        .castsShadow = true}});
    // These are 15 cm from the edge. A texel of one map over the whole ground would be a metre wide.
    EXPECT_LT(colorAt(image, 20, 50).g, 0.02F);
    EXPECT_GT(colorAt(image, 44, 50).g, 0.95F);
}

TEST_P(Lighting, ADecalPaintsWhatIsInItsBoxAndItsNormalMapTurnsTheLight) {
    const Light sun{.kind = LightKind::Directional,
                    .intensity = kLightForWhite * std::numbers::sqrt2_v<float>,
                    .direction = {-1, 0, -1}};
    const TextureHandle picture = renderer().addTexture(imageOf(2, {kRed, kGreen, kClear, kWhite}),
                                                        {Filter::Nearest, Filter::Nearest, MipFilter::None});
    const TextureHandle leaning = renderer().addTexture(imageOf(1, {{218, 128, 218, 255}}));
    for (const SceneData& wall : {sceneOf(quad(), matte()), worldWall()}) {
        const auto drawDecal = [&](const Decal& decal) {
            drawWith(wall, [&] {
                renderer().draw(sun);
                renderer().draw(decal);
            });
            return renderer().readHdrPixels();
        };
        const HdrImage image = drawDecal({.texture = picture, .roughness = 1});
        EXPECT_TRUE(isNear(colorAt(image, 24, 24), {1, 0, 0}, 0.03F));
        EXPECT_TRUE(isNear(colorAt(image, 40, 24), {0, 1, 0}, 0.03F));
        EXPECT_TRUE(isNear(colorAt(image, 24, 40), {1, 1, 1}, 0.03F));
        EXPECT_TRUE(isNear(colorAt(image, 8, 24), {1, 1, 1}, 0.03F));
        EXPECT_TRUE(
            isNear(colorAt(drawDecal({translation(0, 0, 0.6F), {1, 1, 1, 1}, picture}), 24, 24), {1, 1, 1}, 0.03F));
        EXPECT_NEAR(colorAt(drawDecal({.texture = picture, .normalTexture = leaning, .roughness = 1}), 40, 40).g,
                    std::numbers::sqrt2_v<float>, 0.05F);
    }
}

TEST_P(Lighting, DistanceFogHidesItsComputedShare) {
    camera = {.eye = {0, 0, 2}, .fieldOfView = 10};
    settings.distanceFog = {0.4F, {1, 1, 1}};
    EXPECT_NEAR(at(lit(sceneOf(quad(), matte()), {}), 0, 0), srgbToLinear(1 - std::exp(-0.64F)), 0.005F);
    settings.fog = false;
    EXPECT_EQ(at(lit(sceneOf(quad(), matte()), {}), 0, 0), 0);
}

TEST_P(Lighting, VolumetricFogScattersItsComputedLightExceptInShadow) {
    // The sun shines across the view, past a black card that is seen edge-on and shades the upper half.
    SceneData scene = sceneOf(quad(), {.baseColor = {0, 0, 0, 1}, .metallic = 0, .ior = 1});
    Node& card = addShape(scene, quad({-3, 0}, {3, 2}), matte());
    card.rotation = {0, std::sqrt(0.5F), 0, std::sqrt(0.5F)};
    card.translation = {-1.5F, 0, 2.5F};
    const Light sun{.kind = LightKind::Directional, .intensity = 4 * kPi, .direction = {1, 0, 0}, .castsShadow = true};
    EXPECT_EQ(at(lit(scene, {sun}), 0, -0.5F), 0);
    EXPECT_FALSE(ranPass("fog"));

    settings.volumetricFog = {.density = 0.1F, .ambient = {0.25F, 0.25F, 0.25F}, .anisotropy = 0};
    const float hidden = 1 - std::exp(-0.5F);
    const HdrImage image = lit(scene, {sun});
    EXPECT_NEAR(at(image, 0, -0.5F), 1.25F * hidden, 0.03F);
    EXPECT_NEAR(at(image, 0, 0.5F), 0.25F * hidden, 0.01F);

    settings.volumetricFog.noise = 1;
    settings.volumetricFog.noiseSize = 1;
    const HdrImage cloudy = lit(scene, {sun});
    EXPECT_GT(std::abs(at(cloudy, -0.7F, -0.5F) - at(cloudy, 0.7F, -0.5F)), 0.02F);
}

TEST_F(RenderTest, DeferredAndForwardAgreeWithMultisamplingCutOutsAndGlass) {
    SceneData scene = sceneOf(
        sphere(), {.baseColor = {0.8F, 0.4F, 0.1F, 1}, .metallic = 0.5F, .roughness = 0.3F, .emissive = {0, 0, 0.1F}});
    scene.images.push_back(imageOf(2, {kGreen, kClear, kClear, kRed}));
    addShape(scene, quad({-1, -1}, {0, 0}, 1.5F),
             {.baseColorTexture = {0}, .metallic = 0, .alphaMode = AlphaMode::Mask});
    addShape(scene, quad({0.2F, 0.2F}, {1, 1}, 1.5F), {.metallic = 0, .roughness = 0, .transmission = {1}});
    addShape(scene, quad({0.2F, -1}, {1, -0.2F}, 1.5F), {.clearcoat = {1}});
    scene.lights.push_back({.intensity = 8, .position = {1, 1, 3}});
    settings.antialiasing = Antialiasing::Msaa;
    settings.ambientOcclusion = true;
    const Image forward = draw(scene);
    EXPECT_FALSE(ranPass("G-buffer"));
    settings.method = RenderMethod::Deferred;
    EXPECT_LT(compareImages(forward, draw(scene)).rmse, 0.003);
    EXPECT_TRUE(ranPass("G-buffer"));
}

} // namespace
} // namespace sconce::test
