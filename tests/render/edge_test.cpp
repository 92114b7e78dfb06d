#include "support/scenes.hpp"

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

} // namespace
} // namespace sconce::test
