#include "gpu/gpu_test.hpp"
#include "shared/material.h"

namespace sconce::test {
namespace {

using Lobes = GpuTest;

TEST_F(Lobes, EachIsSampledAsItsPdfSays) {
    struct Case {
        /// Diffuse, specular, clearcoat, translucent and transmitted.
        std::array<float, 5> odds;
        float anisotropy = 0;
        float side = 256;
    };
    constexpr std::uint32_t kSide = 256;
    constexpr std::uint32_t kBins = 8;
    gpu::Image found(context().allocator(), {kSide, kSide, VK_FORMAT_R32G32B32A32_SFLOAT,
                                             VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT});
    for (const Case& lobe :
         {Case{{1, 0, 0, 0, 0}}, Case{{0, 1, 0, 0, 0}}, Case{{0, 1, 0, 0, 0}, 0.8F}, Case{{0, 0, 1, 0, 0}},
          Case{{0, 0, 0, 1, 0}}, Case{{0, 0, 0, 0, 1}}, Case{{0.3F, 0.25F, 0.1F, 0.15F, 0.2F}, 0.5F}}) {
        context().submit([&](gpu::Recorder& recorder) {
            gpu::Pass pass(recorder, {.name = "test", .colors = {{&found, gpu::Load::Discard}}});
            pass.use({.shader = 1,
                      .variant = shader::kClearcoat | shader::kAnisotropy | shader::kTransmission |
                                 shader::kDiffuseTransmission});
            pass.push(lobe);
            pass.draw(3);
        });
        const Bytes texels = context().download(found);

        // Bins of equal area, by angle and height.
        std::array<std::array<double, kBins>, kBins> drawn{};
        std::array<std::array<double, kBins>, kBins> expected{};
        const auto binOf = [](float fromMinusOne) {
            return std::min(static_cast<std::uint32_t>((fromMinusOne + 1) / 2 * kBins), kBins - 1);
        };
        for (std::uint32_t i = 0; i < kSide * kSide; ++i) {
            const auto texel = readValue<glm::vec4>(texels, i * sizeof(glm::vec4));
            expected[i % kSide * kBins / kSide][i / kSide * kBins / kSide] += texel.w * 4 * kPi / (kSide * kSide);
            drawn[binOf(std::atan2(texel.y, texel.x) / kPi)][binOf(texel.z)] +=
                glm::vec3(texel) == glm::vec3(0) ? 0 : 1.0 / (kSide * kSide);
        }
        double total = 0;
        for (std::uint32_t i = 0; i < kBins * kBins; ++i) {
            ASSERT_NEAR(drawn[i / kBins][i % kBins], expected[i / kBins][i % kBins], 0.001)
                << testing::PrintToString(lobe.odds) << " bin " << i;
            total += expected[i / kBins][i % kBins];
        }
        EXPECT_GT(total, 0.75);
    }
}

} // namespace
} // namespace sconce::test
