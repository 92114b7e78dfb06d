#include "support/scenes.hpp"

namespace sconce::test {
namespace {

class Paths : public RenderTest {
protected:
    Image finish() {
        drawWith({}, [&] { renderer().draw(canvas); });
        canvas.clear();
        return renderer().readPixels();
    }

    double paintedArea() {
        const Image image = finish();
        double area = 0;
        for (std::size_t i = 3; i < image.channels.size(); i += 4) {
            area += image.channels[i] / 255.0;
        }
        return area;
    }

    Canvas canvas;
};

TEST_F(Paths, AFillCoversItsAreaWithSmoothEdges) {
    canvas.fill(Path().rectangle({8, 8, 10.25F, 10}), {});
    const Image image = finish();
    EXPECT_TRUE(pixelIs(image, 8, 8, kWhite, 0));
    EXPECT_TRUE(pixelIs(image, 7, 8, kClear, 0));
    EXPECT_TRUE(pixelIs(image, 8, 18, kClear, 0));
    EXPECT_NEAR(pixelAt(image, 18, 9).a, 64, 17);

    canvas.fill(Path().circle({30.3F, 31.6F}, 20), {});
    EXPECT_NEAR(paintedArea(), kPi * 400, 6);
    canvas.fill(Path().moveTo({2, 2}).quadraticTo({32, 62}, {62, 2}), {});
    EXPECT_NEAR(paintedArea(), 1200, 6);
    canvas.fill(Path().circle({0, 64}, 20).circle({-500, 0}, 9), {});
    EXPECT_NEAR(paintedArea(), kPi * 100, 3);
}

TEST_F(Paths, TheRuleDecidesWhetherAStarHasAMiddle) {
    const Path star = Path().moveTo({32, 2}).lineTo({50, 58}).lineTo({2, 22}).lineTo({62, 22}).lineTo({14, 58});
    canvas.fill(star, {});
    const Image solid = finish();
    EXPECT_TRUE(pixelIs(solid, 32, 32, kWhite));
    EXPECT_TRUE(pixelIs(solid, 32, 22, kWhite)) << "no seam along an inner edge";
    EXPECT_TRUE(pixelIs(solid, 32, 54, kClear));
    canvas.fill(star, {}, FillRule::EvenOdd);
    const Image hollow = finish();
    EXPECT_TRUE(pixelIs(hollow, 32, 32, kClear));
    EXPECT_TRUE(pixelIs(hollow, 32, 14, kWhite));
}

TEST_F(Paths, AStrokeHasItsCapsAndJoinsAndPaintsOverlapsOnce) {
    const Path corner = Path().moveTo({12, 12}).lineTo({42, 12}).lineTo({42, 42});
    for (const auto& [stroke, area] : {std::pair{Stroke{10}, 600.0},
                                       {{10, LineCap::Square}, 700},
                                       {{10, LineCap::Butt, LineJoin::Bevel}, 587.5},
                                       {{10, LineCap::Round, LineJoin::Round}, 575 + 1.25 * kPi * 25}}) {
        canvas.stroke(corner, {}, stroke);
        EXPECT_NEAR(paintedArea(), area, 3);
    }
    canvas.stroke(Path().circle({32, 32}, 20), Paint::solid({0, 0, 0, 51}), {6});
    EXPECT_NEAR(paintedArea(), 0.2 * 2 * kPi * 20 * 6, 2);
}

TEST_F(Paths, GradientsRunThroughTheirStops) {
    const Path all = Path().rectangle({0, 0, 64, 64});
    canvas.fill(all, {{{0, {255, 0, 0}}, {0.5F, {0, 255, 0}}, {1, {0, 0, 255}}}, {8.5F, 0}, {48.5F, 0}});
    const Image linear = finish();
    EXPECT_TRUE(pixelIs(linear, 2, 9, kRed));
    EXPECT_TRUE(pixelIs(linear, 18, 9, {128, 128, 0, 255}));
    EXPECT_TRUE(pixelIs(linear, 28, 9, kGreen));
    EXPECT_TRUE(pixelIs(linear, 60, 9, kBlue));
    canvas.fill(all, Paint::circular({32.5F, 32.5F}, 20, {}, {0, 0, 0}));
    EXPECT_TRUE(pixelIs(finish(), 38, 24, {128, 128, 128, 255}));
}

TEST_F(Paths, PathsAndQuadsKeepTheirOrderHoweverManyThereAre) {
    for (std::uint32_t i = 0; i < 12; ++i) {
        const Rect area{5.0F * static_cast<float>(i), 0, 64, 64};
        if (i % 3 == 0) {
            canvas.quad(area, {static_cast<std::uint8_t>(20 * i), 0, 0});
        } else {
            canvas.fill(Path().rectangle(area), Paint::solid({static_cast<std::uint8_t>(20 * i), 0, 0}));
        }
    }
    const Image image = finish();
    for (std::uint32_t i = 0; i < 12; ++i) {
        EXPECT_TRUE(pixelIs(image, 5 * i + 2, 32, {20 * i, 0, 0, 255}));
    }
    EXPECT_THAT(errorOf(ErrorCode::InvalidArgument, [&] { canvas.fill(Path().moveTo({std::nanf(""), 0}), {}); }),
                HasSubstr("finite"));
}

} // namespace
} // namespace sconce::test
