#include "gpu/gpu_test.hpp"

#include <gtest/gtest-spi.h>

namespace sconce::test {
namespace {

using gpu::Barriers, gpu::barrierBetween, gpu::Contents, gpu::DynamicState, gpu::Recorder, gpu::ImageUse, gpu::Load,
    gpu::Pass, gpu::PipelineDesc;
using Pipelines = GpuTest;

TEST_F(Pipelines, EachBlendModeGivesItsFormula) {
    const glm::vec4 below(0.2F, 0.4F, 0.6F, 0.6F);
    const glm::vec4 above(0.6F, 0.3F, 0.1F, 0.25F);
    const glm::vec3 dst = below;
    const glm::vec3 src = above;
    const float a = above.a;
    for (const auto& [mode, color] : {std::pair{BlendMode::Opaque, src},
                                      {BlendMode::Additive, src + dst},
                                      {BlendMode::AlphaAdditive, a * src + dst},
                                      {BlendMode::Alpha, a * src + (1 - a) * dst},
                                      {BlendMode::Screen, a * src + (1.0F - src) * dst},
                                      {BlendMode::Premultiplied, src + (1 - a) * dst}}) {
        PipelineDesc blended = kFlat;
        blended.blend = mode;
        const Image image = drawPass([&](Pass& pass) {
            pass.use(kFlat);
            fill(pass, {below});
            pass.use(blended);
            fill(pass, {above});
        });
        const float alpha = mode == BlendMode::Opaque ? a : a + (1 - a) * below.a;
        EXPECT_TRUE(pixelIs(image, 1, 0, glm::round(glm::vec4(color, alpha) * 255.0F))) << static_cast<int>(mode);
    }
    EXPECT_EQ(context().pipelines().size(), context().device().hasDynamicBlend() ? 1U : 6U);
}

TEST_F(Pipelines, StencilCountsAndThenSelectsWithoutWritingColour) {
    PipelineDesc count = kFlat;
    count.writeMask = 0;
    count.stencil.front.pass = VK_STENCIL_OP_INCREMENT_AND_CLAMP;
    PipelineDesc select = kFlat;
    select.stencil.compare = VK_COMPARE_OP_EQUAL;
    const Image image = drawPass(
        [&](Pass& pass) {
            pass.use(count);
            fill(pass, {glm::vec4(1)}, 0, 3);
            fill(pass, {glm::vec4(1)}, 1, 3);
            fill(pass, {glm::vec4(1)}, 2, 3);
            pass.use(select, {.stencilReference = 1});
            fill(pass, {{1, 0, 0, 1}});
            pass.use(select, {.stencilReference = 2});
            fill(pass, {{0, 1, 0, 1}});
        },
        &target(context().device().depthFormats().withStencil));
    EXPECT_EQ(image.channels, imageOf(4, {kRed, kGreen, kClear, kClear}).channels);
    EXPECT_EQ(context().pipelines().size(), context().device().hasDynamicBlend() ? 1U : 2U);
}

TEST_F(Pipelines, DynamicStateNeedsNoOtherPipeline) {
    const Image image = drawPass(
        [&](Pass& pass) {
            const DynamicState tested{
                .cull = VK_CULL_MODE_BACK_BIT, .depthCompare = VK_COMPARE_OP_GREATER, .depthWrite = true};
            pass.use(kFlat, tested);
            fill(pass, {{1, 0, 0, 1}}, 0, 1, 0.75F);
            fill(pass, {{0, 1, 0, 1}}, 0, 2, 0.5F);
            pass.use(kFlat, {.cull = VK_CULL_MODE_BACK_BIT, .frontFace = VK_FRONT_FACE_CLOCKWISE});
            fill(pass, {glm::vec4(1)});
            pass.use(kFlat);
            pass.setScissor({{3, 0}, {1, 1}});
            fill(pass, {{0, 0, 1, 1}});
        },
        &target(VK_FORMAT_D16_UNORM));
    EXPECT_EQ(image.channels, imageOf(4, {kRed, kGreen, kClear, kBlue}).channels);
    EXPECT_EQ(context().pipelines().size(), 1U);
    EXPECT_EQ(context().stats().drawCalls, 4U);
    EXPECT_EQ(context().stats().triangles, 8U);
    EXPECT_EQ(context().stats().passes.at(0).name, "test");
    EXPECT_GT(context().stats().gpuMilliseconds, 0);
}

TEST_F(Pipelines, AStripAndAWireframeShareTheListsPipeline) {
    const std::array<glm::vec3, 4> corners{{{-2, 9, 0}, {2, 9, 0}, {-2, -3, 0}, {2, -3, 0}}};
    const auto whitePixels = [&](VkPrimitiveTopology topology, VkPolygonMode mode) {
        PipelineDesc pipeline = kFlat;
        pipeline.topology = topology;
        pipeline.polygonMode = mode;
        const Image image = drawPass([&](Pass& pass) {
            pass.use(kFlat);
            pass.use(pipeline);
            pass.bindVertices(pass.copy(bytesOf(corners)));
            pass.push(Constants{glm::vec4(1)});
            pass.draw(4);
        });
        return countPixels(image, [](const Rgba& pixel) { return pixel == kWhite; });
    };
    EXPECT_EQ(whitePixels(VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST, VK_POLYGON_MODE_FILL), 0U);
    EXPECT_EQ(whitePixels(VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP, VK_POLYGON_MODE_FILL), 4U);
    EXPECT_EQ(context().pipelines().size(), 1U);
    EXPECT_LT(whitePixels(VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP, VK_POLYGON_MODE_LINE), 3U);
    EXPECT_EQ(context().pipelines().size(), context().device().hasDynamicPolygonMode() ? 1U : 2U);
}

TEST_F(Pipelines, InstancesShareAnAttributeByItsDivisor) {
    const Image colors = imageOf(4, {kRed, kGreen, kBlue, kWhite});
    const auto drawColumns = [&](std::uint32_t divisor, VkVertexInputRate rate = VK_VERTEX_INPUT_RATE_INSTANCE) {
        return drawPass([&](Pass& pass) {
                   pass.use({.shader = 2,
                             .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
                             .vertices = {4, rate, {{{VK_FORMAT_R8G8B8A8_UNORM}}}, divisor}});
                   pass.bindVertices(pass.copy(colors.channels));
                   pass.draw(4, 4);
               })
            .channels;
    };
    EXPECT_EQ(drawColumns(1), colors.channels);
    if (context().device().adapter().maxDivisor >= 3) {
        EXPECT_EQ(drawColumns(3), imageOf(4, {kRed, kRed, kRed, kGreen}).channels);
    } else {
        EXPECT_THAT(errorOf(ErrorCode::InvalidArgument, [&] { drawColumns(3); }), HasSubstr("divisor of 3"));
    }
    EXPECT_THAT(errorOf(ErrorCode::InvalidArgument, [&] { drawColumns(2, VK_VERTEX_INPUT_RATE_VERTEX); }),
                HasSubstr("allows 1 to 1"));
}

TEST_F(Pipelines, ImpossibleKeysAreRefusedByNameAndDrawingGoesOn) {
    const auto refusalOf = [&](const std::function<void(Pass&)>& draw) {
        return errorOf(ErrorCode::InvalidArgument, [&] { drawPass(draw); });
    };
    PipelineDesc stencilled = kFlat;
    stencilled.stencil.compare = VK_COMPARE_OP_EQUAL;
    EXPECT_EQ(refusalOf([&](Pass& pass) { pass.use(stencilled); }),
              "shader 'flat' uses the stencil test, but its pass has no stencil format");
    EXPECT_EQ(refusalOf([](Pass& pass) { pass.use({}); }),
              "shader 'flat' reads vertex attribute 0, which the vertex layout lacks");
    EXPECT_THAT(refusalOf([](Pass& pass) {
                    pass.use(kFlat);
                    pass.bind({.geometry = pass.copy(Bytes(16))});
                }),
                HasSubstr("which its layout lacks"));
    EXPECT_EQ(errorOf(ErrorCode::InvalidArgument, [&] { context().pipelines().get({kFlat}); }),
              "shader 'flat' has no attachment to draw to");
    EXPECT_EQ(errorOf(ErrorCode::InvalidArgument,
                      [&] { context().submit([](Recorder& recorder) { const Pass pass(recorder, {"empty"}); }); }),
              "pass 'empty' has no attachment to draw to");

    const Image image = drawPass([](Pass& pass) {
        pass.use(kFlat);
        fill(pass, {glm::vec4(1)});
    });
    EXPECT_TRUE(pixelIs(image, 0, 0, kWhite));
}

TEST_F(Pipelines, ARunExpectsThoseOfTheLastRunAndMayUseOthers) {
    const auto whiteThrough = [&](std::initializer_list<std::uint8_t> masks) {
        return drawPass([&](Pass& pass) {
            for (PipelineDesc masked = kFlat; const std::uint8_t mask : masks) {
                masked.writeMask = mask;
                // Some devices set the mask without a pipeline. The shader ignores even variants.
                masked.variant = 2U * mask;
                pass.use(masked);
                fill(pass, {glm::vec4(1)});
            }
        });
    };
    EXPECT_EQ(context().pipelines().expectedCount(), 0U);
    whiteThrough({0b1001, 0b1010, 0b1100});
    restart();
    EXPECT_EQ(context().pipelines().expectedCount(), 3U);
    EXPECT_TRUE(pixelIs(whiteThrough({0b1010}), 0, 0, kGreen));
    EXPECT_TRUE(pixelIs(whiteThrough({0b0100}), 0, 0, {0, 0, 255, 0}));
    restart();
    EXPECT_EQ(context().pipelines().expectedCount(), 2U);
}

// Every other test counts on this: that validation is running, sees hazards, and fails the test.
TEST_F(Pipelines, AMissingBarrierFailsTheTest) {
    gpu::Image& color = target();
    const auto drawThenCopyWithoutABarrier = [&](Recorder& recorder) {
        color.setUse(ImageUse::Nothing);
        {
            const Pass pass(recorder, {.name = "clear", .colors = {{&color, Load::Clear}}});
        }
        Barriers barriers;
        VkImageMemoryBarrier2 layoutOnly = *barrierBetween(ImageUse::ColorTarget, ImageUse::CopySource, Contents::Keep);
        layoutOnly.srcStageMask = VK_PIPELINE_STAGE_2_NONE;
        layoutOnly.srcAccessMask = VK_ACCESS_2_NONE;
        barriers.add(layoutOnly, color);
        barriers.record(context().device().vk(), recorder.commands());
    };
    EXPECT_NONFATAL_FAILURE(context().submit(drawThenCopyWithoutABarrier), "SYNC-HAZARD-WRITE-AFTER-WRITE");
}

} // namespace
} // namespace sconce::test
