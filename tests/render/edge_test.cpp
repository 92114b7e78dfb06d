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

} // namespace
} // namespace sconce::test
