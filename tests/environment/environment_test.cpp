#include "environment/convolve.hpp"
#include "environment/data.hpp"
#include "environment/response_table.hpp"
#include "image/color.hpp"
#include "shared/microfacet.h"
#include "support/files.hpp"
#include "support/pixels.hpp"

namespace sconce::test {
namespace {

TEST(Panoramas, EachTexelOfTheCubeHasItsOwnDirectionsLight) {
    ThreadPool pool;
    for (const std::uint32_t width : {126U, 512U}) {
        const Cube cube = cubeFromPanorama(panoramaOf(width, [](const glm::vec3& d) { return d + 1.0F; }), 16, pool);
        for (std::size_t i = 0; i < cube.texels.size(); ++i) {
            ASSERT_TRUE(isNear(cube.texels[i], glm::normalize(texelPoint(16, i % 16, i / 16)) + 1.0F, 0.005F)) << i;
        }
    }
}

TEST(Convolver, IrradianceOfASunIsItsCosine) {
    ThreadPool pool;
    Cube cube(64);
    const std::size_t sun = cubeIndex(64, 20, 2 * 64 + 45);
    cube.texels[sun] = glm::vec3(1e6F);
    const glm::vec3 point = texelPoint(64, sun % 64, sun / 64);
    const float flux = 1e6F * 4 / (64 * 64 * std::pow(glm::length(point), 3.0F));

    const Cube irradiance = Convolver(cube).irradiance(16, pool);
    for (std::size_t i = 0; i < irradiance.texels.size(); ++i) {
        const float cosine = glm::dot(glm::normalize(texelPoint(16, i % 16, i / 16)), glm::normalize(point));
        ASSERT_NEAR(irradiance.texels[i].r, flux * std::max(cosine, 0.0F) / kPi, flux * 0.002F);
    }
}

TEST(Convolver, AgreesWithSummingEveryTexel) {
    ThreadPool pool;
    const Cube cube = sampleCube(32, [](const glm::vec3& d) { return glm::vec3(d.x > 0.9F ? 30 : 1 + d.y); }, pool);
    constexpr float kRoughness = 0.4F;
    const Cube blurred = Convolver(cube).specular(16, kRoughness, pool);
    for (std::size_t i = 0; i < blurred.texels.size(); i += 37) {
        glm::dvec2 sum(0);
        for (std::size_t j = 0; j < cube.texels.size(); ++j) {
            const glm::vec3 point = texelPoint(32, j % 32, j / 32);
            const double cosine = glm::dot(glm::normalize(point), glm::normalize(texelPoint(16, i % 16, i / 16)));
            if (cosine > 0) {
                const glm::vec3 toLight(std::sqrt(std::max(1 - cosine * cosine, 0.0)), 0, cosine);
                const glm::vec3 toEye(0, 0, 1);
                const glm::vec2 alpha(kRoughness * kRoughness);
                const double brdf = shader::ggxDistribution(glm::normalize(toLight + toEye), alpha) *
                                    shader::ggxVisibility(toEye, toLight, alpha);
                sum += glm::dvec2(cube.texels[j].r, 1) * brdf * cosine / std::pow(glm::length(point), 3);
            }
        }
        ASSERT_NEAR(blurred.texels[i].r / (sum.x / sum.y), 1, 0.03);
    }
}

TEST(ResponseTable, HasTheKnownEnds) {
    ThreadPool pool;
    const std::vector<glm::vec3> table = computeResponseTable(pool);
    EXPECT_NEAR(table[shader::kResponseTableSize - 1].x, 1, 1e-3);
    // Seen along the normal at roughness 1, GGX reflects 1 - ln 2 on the first bounce.
    EXPECT_NEAR(table.back().x + table.back().y, 1 - std::numbers::ln2, 3e-3);
}

TEST(Environment, TheBuiltInStudioIsWhatItsPanoramaWouldGive) {
    const Environment builtIn = Environment::studio();
    const Environment filtered = Environment::fromPanorama(builtIn.data()->panorama(), {.cacheFolder = {}});
    const auto channel = [](const Environment& environment, std::size_t at) {
        return fromHalf(readValue<std::uint16_t>(environment.data()->irradiance, at));
    };
    for (std::size_t at = 0; at < filtered.data()->irradiance.size(); at += 2) {
        ASSERT_NEAR(channel(builtIn, at) / channel(filtered, at), 1, 0.01);
    }
}

TEST(Environment, IsCachedByContent) {
    const Folder folder;
    const auto entries = [&] { return std::distance(std::filesystem::directory_iterator(folder / "cache"), {}); };
    const auto loadGrey = [&](const char* name, float grey) {
        writeImage(folder / name, panoramaOf(8, [&](const glm::vec3&) { return glm::vec3(grey); }));
        return Environment::load(folder / name, {folder / "cache"});
    };
    const Environment first = loadGrey("a.exr", 1);
    EXPECT_EQ(loadGrey("b.exr", 1).data()->storage, first.data()->storage);
    EXPECT_EQ(entries(), 1);
    EXPECT_NE(loadGrey("a.exr", 2).data()->storage, first.data()->storage);
    EXPECT_EQ(entries(), 2);
}

} // namespace
} // namespace sconce::test
