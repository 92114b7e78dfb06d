#include "gpu/gpu_test.hpp"
#include "render/common/texture_reference.hpp"

namespace sconce::test {
namespace {

using gpu::GraphPass, gpu::Load, gpu::Target;

class PassGraph : public GpuTest {
protected:
    void SetUp() override {
        GpuTest::SetUp();
        if (!IsSkipped()) {
            graph_ = std::make_unique<gpu::Graph>(context().device());
            pool_ = std::make_unique<gpu::TargetPool>(context());
        }
    }

    gpu::Graph& graph() { return *graph_; }
    std::size_t imageCount() const { return pool_->size(); }

    Target create(const char* name, std::uint32_t width = 4) {
        return graph().create({name, {width, 1}, VK_FORMAT_R8G8B8A8_UNORM});
    }

    Target paint(const char* name, Target target, glm::vec4 color, Load load = Load::Clear, float end = 4) {
        graph().draw({name, {{target, load}}}, [=](GraphPass& pass) {
            pass.use(kFlat);
            fill(pass, {color}, 0, end);
        });
        return target;
    }

    Target sample(const char* name, Target source, Target declared) {
        const Target copy = create(name);
        graph().draw({.name = name, .colors = {{copy, Load::Discard}}, .reads = {declared}}, [source](GraphPass& pass) {
            gpu::PipelineDesc textured = kFlat;
            textured.variant = 1;
            pass.use(textured);
            fill(pass, {.reference = render::textureReference(pass, source, {})});
        });
        return copy;
    }
    Target sample(const char* name, Target source) { return sample(name, source, source); }

    /// Runs the graph for this result, and starts another.
    Image finish(Target result) {
        const Cleanup startAnother([this] { graph().clear(); });
        graph().keep(result);
        context().submit([&](gpu::Recorder& recorder) { graph().run(recorder, *pool_, threads_); });
        flowchart = graph().describe();
        return download(graph().imageOf(result));
    }

    std::string flowchart;

private:
    ThreadPool threads_{2};
    std::unique_ptr<gpu::Graph> graph_;
    std::unique_ptr<gpu::TargetPool> pool_;
};

TEST_F(PassGraph, DropsWhatIsUnreadOrDrawnOver) {
    sample("unread", paint("feeds the unread", create("a"), {0, 0, 1, 1}));
    const Target picture = paint("drawn over", create("picture"), glm::vec4(1));
    paint("red", picture, {1, 0, 0, 1});
    paint("green", picture, {0, 1, 0, 1}, Load::Keep, 1);

    EXPECT_EQ(finish(picture).channels, imageOf(4, {kGreen, kRed, kRed, kRed}).channels);
    EXPECT_EQ(flowchart, "flowchart TD\n  p1[red]\n  p2[green]\n  p1 -- picture --> p2\n");
    EXPECT_EQ(context().stats().passes.size(), 2U);
    EXPECT_EQ(imageCount(), 1U);
}

TEST_F(PassGraph, TargetsShareAnImageOnlyWhenTheirLivesDoNotOverlap) {
    const auto chain = [&](glm::vec4 color) {
        Target last = paint("first", create("first"), color);
        for (int i = 0; i < 5; ++i) {
            last = sample("next", last);
        }
        return last;
    };
    EXPECT_TRUE(pixelIs(finish(chain({1, 0, 0, 1})), 0, 0, kRed));
    EXPECT_EQ(imageCount(), 2U);

    const Target early = paint("early", create("early"), {0, 1, 0, 1});
    const Target blue = chain({0, 0, 1, 1});
    graph().keep(blue);
    EXPECT_TRUE(pixelIs(finish(sample("late", early)), 0, 0, kGreen));
    EXPECT_EQ(imageCount(), 3U);
}

TEST_F(PassGraph, AnOldSizeGoesAtOnceAndAnIdleImageLater) {
    for (std::uint32_t width = 1; width <= 4; ++width) {
        finish(paint("paint", create("picture", width), glm::vec4(1)));
        EXPECT_EQ(imageCount(), 1U);
    }
    for (int frame = 0; frame < 130; ++frame) {
        finish(paint("paint", create("another", 2), glm::vec4(1)));
        if (frame == 100) {
            EXPECT_EQ(imageCount(), 2U);
        }
    }
    EXPECT_EQ(imageCount(), 1U);
}

TEST_F(PassGraph, AFrameThatLacksPipelinesIsRecordedTwiceAndDrawnOnce) {
    int recordings = 0;
    const auto addThreeTimes = [&] {
        const Target sum = paint("clear", create("sum"), {0, 0, 0, 1});
        graph().draw({"add", {{sum}}}, [&recordings](GraphPass& pass) {
            ++recordings;
            gpu::PipelineDesc adding = kFlat;
            adding.blend = BlendMode::Additive;
            // The shader ignores even variants.
            for (adding.variant = 0; adding.variant < 6; adding.variant += 2) {
                pass.use(adding);
                fill(pass, {{0.2F, 0, 0, 0}});
            }
        });
        return finish(sum);
    };
    for (const int expected : {2, 3}) {
        EXPECT_TRUE(pixelIs(addThreeTimes(), 0, 0, {153, 0, 0, 255}));
        EXPECT_EQ(recordings, expected);
        EXPECT_EQ(context().stats().drawCalls, 4U);
        EXPECT_EQ(context().stats().passes.size(), 2U);
    }
}

TEST_F(PassGraph, APassCannotTouchWhatItDidNotDeclare) {
    const auto refusalOf = [&](const std::function<void()>& declare) {
        return errorOf(ErrorCode::InvalidArgument, declare);
    };
    EXPECT_EQ(refusalOf([&] { finish(sample("sly", paint("paint", create("secret"), glm::vec4(1)), {})); }),
              "pass 'sly' samples 'secret' without declaring it");
    EXPECT_EQ(refusalOf([&] { sample("early", create("blank")); }),
              "pass 'early' needs 'blank', which nothing has drawn");
    EXPECT_EQ(refusalOf([&] { paint("over", create("blank"), {}, Load::Keep); }),
              "pass 'over' needs 'blank', which nothing has drawn");
    const Target both = paint("paint", create("both"), {});
    EXPECT_EQ(
        refusalOf([&] { graph().draw({.name = "loop", .colors = {{both}}, .reads = {both}}, [](GraphPass&) {}); }),
        "pass 'loop' both reads and writes 'both'");
}

} // namespace
} // namespace sconce::test
