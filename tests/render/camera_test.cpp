#include "base/cleanup.hpp"
#include "support/scenes.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace sconce::test {
namespace {

/// Balls on a floor, with all that finds a point from a pixel or a cell from a point.
class Matrices : public RenderTest {
protected:
    Matrices() {
        camera = {.eye = {1, 2, 6}, .fieldOfView = 50, .nearDistance = 1, .farDistance = 30};
        settings.ambientOcclusion = true;
        settings.background = Background::Environment;
        settings.volumetricFog.density = 0.05F;
        settings.method = RenderMethod::Deferred;
    }

    static SceneData stillLife() {
        SceneData scene = sceneOf(quad({-4, -4}, {4, 4}, -1), {.metallic = 0});
        addShape(scene, sphere(), {.metallic = 0}).translation.x = -1;
        addShape(scene, sphere(), {.baseColor = {1, 0, 0, 1}, .metallic = 0}).translation = {1.2F, 0.6F, 0};
        for (const float x : {-2.0F, -0.5F, 0.5F, 2.0F}) {
            scene.lights.push_back({.intensity = 2, .range = 1.2F, .position = {x, -1.4F, -0.6F}});
        }
        return scene;
    }

    /// The same camera as matrices.
    glm::mat4 view() const { return glm::lookAtRH(toGlm(camera.eye), glm::vec3(0), glm::vec3(0, 1, 0)); }
    static glm::mat4 lens() { return glm::perspectiveRH_NO(glm::radians(50.0F), 1.0F, 1.0F, 30.0F); }

    Image drawThrough(const glm::mat4& viewMatrix, const glm::mat4& projection, DepthRange range = {}) {
        const Camera plain =
            std::exchange(camera, {.view = toApi(viewMatrix), .projection = toApi(projection), .depthRange = range});
        const Cleanup restore([&] { camera = plain; });
        return draw(stillLife());
    }

    static Image remapped(const Image& image, std::uint32_t size, const std::function<glm::uvec2(glm::uvec2)>& source) {
        std::vector<Rgba> texels;
        for (std::uint32_t i = 0; i < size * size; ++i) {
            const glm::uvec2 from = source({i % size, i / size});
            texels.push_back(pixelAt(image, from.x, from.y));
        }
        return imageOf(size, texels);
    }

    static double errorBetween(const Image& a, const Image& b) { return compareImages(a, b).rmse; }
};

TEST_F(Matrices, EveryConventionGivesTheCamerasOwnPicture) {
    const Image expected = draw(stillLife());
    EXPECT_LT(errorBetween(expected, drawThrough(view(), lens())), 0.003);
    EXPECT_LT(errorBetween(expected, drawThrough(glm::mat4(1), 3.0F * lens() * view())), 0.003);
    const float angle = glm::radians(50.0F);
    EXPECT_LT(errorBetween(expected,
                           drawThrough(view(), glm::perspectiveRH_ZO(angle, 1.0F, 1.0F, 30.0F), DepthRange::ZeroToOne)),
              0.003);
    EXPECT_LT(errorBetween(expected,
                           drawThrough(view(), glm::perspectiveRH_ZO(angle, 1.0F, 30.0F, 1.0F), DepthRange::OneToZero)),
              0.003);

    Camera placed = camera;
    placed.view = toApi(view());
    placed.eye = placed.target;
    camera = placed;
    EXPECT_LT(errorBetween(expected, draw(stillLife())), 0.003);
}

TEST_F(Matrices, AnOffAxisViewIsATileOfTheWholePicture) {
    settings.volumetricFog.density = 0;
    settings.pathTracing = {.samples = 16};
    const float side = std::tan(glm::radians(25.0F));
    for (const RenderMethod method : {RenderMethod::Deferred, RenderMethod::PathTrace}) {
        if (method == RenderMethod::PathTrace && !renderer().device().rayTracing) {
            break;
        }
        settings.method = method;
        settings.width = settings.height = kSize;
        const Image corner = remapped(draw(stillLife()), 48, [](glm::uvec2 at) { return at + 16U; });
        settings.width = settings.height = 48;
        EXPECT_LT(
            errorBetween(corner, drawThrough(view(), glm::frustumRH_NO(-side / 2, side, -side, side / 2, 1.0F, 30.0F))),
            0.025);
    }
}

TEST_F(Matrices, SmallLightsAreFoundFarOffTheAxis) {
    SceneData scene = sceneOf(quad({-9, -9}, {9, 9}), {.metallic = 0});
    for (const float x : {3.5F, 4.0F, 4.5F}) {
        scene.lights.push_back({.intensity = 1, .range = 0.3F, .position = {x, x, 0.1F}});
    }
    surroundWith([](const glm::vec3&) { return glm::vec3(0); });
    settings.volumetricFog.density = 0;
    camera = {.eye = {0, 0, 5}, .projection = toApi(glm::frustumRH_NO(0.6F, 1.0F, 0.6F, 1.0F, 1.0F, 30.0F))};
    const Image image = draw(scene);
    for (const std::uint32_t x : {16, 32, 48}) {
        EXPECT_TRUE(pixelIs(image, x, kSize - x, kWhite)) << x;
    }
}

TEST_F(Matrices, AMirroredViewStillShowsTheFronts) {
    settings.ambientOcclusion = false;
    settings.volumetricFog.density = 0;
    const Image flipped =
        remapped(draw(stillLife()), kSize, [](glm::uvec2 at) { return glm::uvec2(kSize - 1 - at.x, at.y); });
    EXPECT_LT(errorBetween(flipped, drawThrough(glm::scale(glm::mat4(1), {-1, 1, 1}) * view(), lens())), 0.006);
}

TEST_F(Matrices, AnObliqueNearPlaneCutsAndLeavesTheRestAsItWas) {
    // Just in front of the balls, and leaning.
    const glm::vec4 plane = glm::vec4(-0.2F, 0, -1, 1.3F) * glm::inverse(view());
    for (const glm::mat4& projection : {glm::perspectiveRH_ZO(glm::radians(50.0F), 1.0F, 1.0F, 30.0F),
                                        glm::orthoRH_ZO(-3.0F, 3.0F, -3.0F, 3.0F, 0.0F, 30.0F)}) {
        const auto withNearPlane = [&](float lowered) {
            glm::mat4 rows = glm::transpose(projection);
            rows[2] = (plane - glm::vec4(0, 0, 0, lowered)) * 0.1F;
            return drawThrough(view(), glm::transpose(rows), DepthRange::ZeroToOne);
        };
        // An orthographic view's fog starts where its near plane does.
        settings.volumetricFog.density = projection[3].w == 0 ? 0.05F : 0;
        const Image whole = drawThrough(view(), projection, DepthRange::ZeroToOne);
        EXPECT_LT(errorBetween(whole, withNearPlane(-0.3F)), 0.003);
        EXPECT_GT(errorBetween(whole, withNearPlane(1.4F)), 0.03);
    }
}

TEST_F(Matrices, AShearedOrthographicViewIsLitAsItIsDrawnForward) {
    settings.volumetricFog.density = 0;
    glm::mat4 cavalier = glm::orthoRH_NO(-3.0F, 3.0F, -3.0F, 3.0F, -5.0F, 5.0F);
    cavalier[2].x = cavalier[2].y = -0.15F;
    cavalier[1].x = 0.1F;
    const Image deferred = drawThrough(glm::mat4(1), cavalier);
    settings.method = RenderMethod::Forward;
    EXPECT_LT(errorBetween(deferred, drawThrough(glm::mat4(1), cavalier)), 0.004);
    EXPECT_GT(countPixels(deferred, [](const Rgba& pixel) { return pixel.r > 2 * pixel.g; }), 200U);
}

TEST_F(Matrices, OneThatMakesNoPictureIsRefused) {
    const auto refusalOf = [&](const glm::mat4& projection, DepthRange range = {}) {
        return errorOf(ErrorCode::InvalidArgument, [&] { drawThrough(view(), projection, range); });
    };
    EXPECT_THAT(refusalOf(glm::mat4(0)), HasSubstr("have an inverse"));
    EXPECT_THAT(refusalOf(lens() * std::nanf("")), HasSubstr("must be finite"));
    EXPECT_THAT(refusalOf(lens(), DepthRange::OneToZero), HasSubstr("is depthRange right?"));
}

} // namespace
} // namespace sconce::test
