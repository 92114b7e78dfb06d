#include "support/scenes.hpp"

#include <set>

namespace sconce::test {
namespace {

using Edges = RenderTest;

TEST_F(Edges, LinesHaveTheirWidthInThePicturesPixels) {
    const Primitive line{.topology = Topology::Lines, .vertices = {{{-1, 0, 0}}, {{1, 0, 0}}}, .indices = {0, 1}};
    const auto rowsCovered = [&] {
        return countPixels(draw(sceneOf(line, unlit(kRed))), [](const Rgba& pixel) { return pixel.a > 200; }) /
               (kSize - 1);
    };
    EXPECT_EQ(rowsCovered(), 1U);
    settings.lineWidth = 4;
    const std::size_t wide = rowsCovered();
    // That one has no wide lines.
    EXPECT_EQ(wide, renderer().device().name.starts_with("SwiftShader") ? 1U : 4U);
    settings.supersample = 2;
    EXPECT_EQ(rowsCovered(), wide == 4 ? 4U : 0U);
}

TEST_F(Edges, AnEdgeHasAsManyShadesAsTheDeviceGivesItSamples) {
    SceneData scene = sceneOf(quad({-2, -2}, {2, 0}), unlit(kRed));
    scene.nodes[0].rotation = {0, 0, std::sin(0.01F), std::cos(0.01F)};
    settings.antialiasing = Antialiasing::Msaa;
    const std::vector<std::uint32_t>& offered = renderer().device().msaaSamples;
    ASSERT_THAT(offered, testing::Contains(4));
    for (const std::uint32_t samples : {2, 4, 8}) {
        settings.msaaSamples = samples;
        std::set<int> shades;
        const Image image = draw(scene);
        for (std::uint32_t i = 0; i < kSize * kSize; ++i) {
            shades.insert(pixelAt(image, i % kSize, i / kSize).a);
        }
        EXPECT_EQ(shades.size(), 1 + (std::ranges::count(offered, samples) > 0 ? samples : 4));
    }
    settings.msaaSamples = 3;
    EXPECT_EQ(errorOf(ErrorCode::InvalidArgument, [&] { draw(scene); }), "MSAA takes 2, 4 or 8 samples, not 3");
}

TEST_F(Edges, SmaaFollowsLinesThatAreNearlyDiagonal) {
    // Supersampling mixes a background in on display values, as SMAA does. Without diagonals, the share is 0.55 or
    // more.
    settings.background = Background::Color;
    for (const float degrees : {41.0F, 43.0F, 48.0F, -42.0F, -49.0F}) {
        SceneData scene;
        const float half = glm::radians(degrees) / 2;
        addShape(scene, quad({-2, -2}, {2, 0.01F}, 1), unlit({200, 200, 200, 255})).rotation = {0, 0, std::sin(half),
                                                                                                std::cos(half)};
        settings.antialiasing = Antialiasing::None;
        settings.supersample = 8;
        const Image ideal = draw(scene);
        settings.supersample = 1;
        const double jagged = compareImages(ideal, draw(scene)).rmse;
        settings.antialiasing = Antialiasing::Smaa;
        EXPECT_LT(compareImages(ideal, draw(scene)).rmse / jagged, 0.35) << degrees;
    }
}

} // namespace
} // namespace sconce::test
