#include "base/thread_pool.hpp"
#include "image/decode.hpp"
#include "image/mipmaps.hpp"
#include "image/normal_maps.hpp"
#include "inputs/encoded_images.hpp"
#include "inputs/ktx2_file.hpp"
#include "support/files.hpp"
#include "support/pixels.hpp"

#include <rapidcheck/gtest.h>

namespace sconce::test {
namespace {

constexpr std::uint32_t kVkRgba = 37;

/// FNV-1a, over every level in turn.
std::uint32_t hashOfLevels(const Image& image, std::uint32_t hash = 0x811C9DC5) {
    for (const std::uint8_t channel : image.channels) {
        hash = (hash ^ channel) * 0x01000193;
    }
    for (const Image& level : image.mipmaps) {
        hash = hashOfLevels(level, hash);
    }
    return hash;
}

std::string refusalOfImage(const Bytes& file) {
    return errorOf(ErrorCode::BadInput, [&] { decodeImage(file); });
}

// The hashes are of what the Basis Universal transcoder gives as RGBA32.

TEST(Ktx2, Etc1sMatchesTheReferenceDecoderInEveryLevel) {
    const Image image = decodeImage(etc1sSample());
    EXPECT_TRUE(pixelIs(image, 44, 21, {30, 90, 200, 255}, 8));
    EXPECT_EQ(image.mipmaps.size(), 5U);
    EXPECT_EQ(hashOfLevels(image), 0x3817E6A1U);
    EXPECT_EQ(hashOfLevels(decodeImage(greyEtc1sSample())), 0x10DE4D53U);
}

TEST(Ktx2, UastcWithZstandardMatchesTheReferenceDecoder) {
    const Image image = decodeImage(uastcSample());
    EXPECT_TRUE(pixelIs(image, 10, 2, {50, 22, 150, 215}, 12));
    EXPECT_EQ(hashOfLevels(image), 0xA2580751U);
}

TEST(Ktx2, EveryUastcModeAndPatternMatchesTheReferenceDecoder) {
    EXPECT_EQ(hashOfLevels(decodeImage(Ktx2File{256, 256, 0, {randomUastcBlocks(4096)}}.bytes())), 0x7E814F7CU);
}

TEST(Ktx2, ThreadsChangeNothing) {
    ThreadPool pool(3);
    for (const Bytes& file :
         {etc1sSample(), Ktx2File{510, 261, 0, {randomUastcBlocks(std::size_t{128} * 66)}}.bytes()}) {
        EXPECT_EQ(hashOfLevels(decodeImage(file, {.pool = &pool})), hashOfLevels(decodeImage(file)));
    }
}

RC_GTEST_PROP(Ktx2, PlainTexelsOfAnySizeAndSchemeComeBack, ()) {
    const auto width = *rc::gen::inRange(1U, 20U);
    const auto height = *rc::gen::inRange(1U, 20U);
    const auto texels = *rc::gen::container<Bytes>(std::size_t{4} * width * height, rc::gen::arbitrary<std::uint8_t>());
    const auto scheme = *rc::gen::element(Ktx2File::None, Ktx2File::Zstandard, Ktx2File::Zlib);
    const Image image = decodeImage(Ktx2File{width, height, kVkRgba, {texels}, scheme}.bytes());
    RC_ASSERT(image.width == width && image.channels == texels);
}

TEST(Ktx2, ChannelsAreArrangedAsTheFileSays) {
    const auto texelOf = [](const Ktx2File& file) { return pixelAt(decodeImage(file.bytes()), 0, 0); };
    EXPECT_EQ(texelOf({.vkFormat = 9, .levels = {{7}}}), Rgba(7, 7, 7, 255));
    EXPECT_EQ(texelOf({.vkFormat = 29, .levels = {{1, 2, 3}}}), Rgba(1, 2, 3, 255));
    EXPECT_EQ(texelOf({.vkFormat = 50, .levels = {{1, 2, 3, 4}}}), Rgba(3, 2, 1, 4));
    EXPECT_EQ(texelOf({.vkFormat = 16, .levels = {{1, 2}}, .swizzle = "rrrg"}), Rgba(1, 1, 1, 2));
    EXPECT_EQ(texelOf({.vkFormat = kVkRgba, .levels = {{51, 0, 0, 51}}, .premultiplied = true}), Rgba(255, 0, 0, 51));
}

TEST(Ktx2, DeclaredTwoChannelNormalsGetTheirZ) {
    const Rgba normal(128, 204, 229, 255);
    EXPECT_TRUE(pixelIs(decodeImage(Ktx2File{.levels = {solidUastcBlock(128, 128, 128, 204)}, .channel = 5}.bytes()), 0,
                        0, normal));
    EXPECT_TRUE(pixelIs(decodeImage(Ktx2File{.levels = {solidUastcBlock(128, 204, 0, 255)}, .channel = 6}.bytes()), 0,
                        0, normal));
    Bytes etc1s = splitNormalSample();
    etc1s[readValue<std::uint32_t>(etc1s, 48) + 47] = 4;
    EXPECT_TRUE(pixelIs(decodeImage(etc1s), 0, 0, {204, 128, 230, 255}, 4));
}

TEST(NormalMaps, UndeclaredTwoChannelOnesAreCompletedAndOthersLeftAlone) {
    Image split = decodeImage(splitNormalSample());
    split.mipmaps = {halve(split, Encoding::Linear)};
    completeNormalMap(split);
    EXPECT_TRUE(pixelIs(split, 0, 0, {204, 128, 230, 255}, 4));
    EXPECT_TRUE(pixelIs(split.mipmaps[0], 0, 0, {204, 128, 230, 255}, 4));
    const Rgba heightInAlpha(128, 128, 200, 90);
    const Rgba opaqueGrey(200, 200, 200, 255);
    for (const auto& [before, after] : {std::pair{Rgba(204, 128, 0, 255), Rgba(204, 128, 229, 255)},
                                        {heightInAlpha, heightInAlpha},
                                        {opaqueGrey, opaqueGrey}}) {
        Image image = imageOf(2, std::vector(4, before));
        completeNormalMap(image);
        EXPECT_TRUE(pixelIs(image, 1, 1, after));
    }
}

TEST(Ktx2, ItsOwnLevelsAreUsedAndTheRestAreMade) {
    const Bytes file = Ktx2File{4, 4, 0, {solidUastcBlock(255, 0, 0, 255), solidUastcBlock(0, 0, 255, 255)}}.bytes();
    Image image = decodeImage(file);
    const std::vector<Image> levels = smallerLevels(image, Encoding::Srgb);
    ASSERT_EQ(levels.size(), 2U);
    EXPECT_TRUE(pixelIs(levels[0], 1, 1, kBlue));
    EXPECT_TRUE(pixelIs(levels[1], 0, 0, kBlue));
    image.mipmaps[0].channels.pop_back();
    EXPECT_TRUE(pixelIs(smallerLevels(image, Encoding::Srgb)[0], 1, 1, kRed));
    EXPECT_TRUE(decodeImage(file, {.mipmaps = false}).mipmaps.empty());
    EXPECT_GE(decodedSize(file), (16 + 4) * 4);
}

TEST(Ktx2, EveryTruncationIsRefusedByName) {
    for (Bytes file : {etc1sSample(), uastcSample()}) {
        for (file.pop_back(); file.size() >= 12; file.pop_back()) {
            ASSERT_THAT(refusalOfImage(file), HasSubstr("damaged KTX2"));
        }
    }
}

TEST(Ktx2, WhatCannotBeReadIsNamed) {
    const Bytes block = solidUastcBlock(0, 0, 0, 0);
    EXPECT_THAT(refusalOfImage(Ktx2File{.vkFormat = 145, .levels = {block}}.bytes()), HasSubstr("VkFormat 145"));
    EXPECT_THAT(refusalOfImage(Ktx2File{.levels = {block}, .faces = 6}.bytes()), HasSubstr("cube map"));
    EXPECT_THAT(refusalOfImage(Ktx2File{.levels = {block, block}}.bytes()), HasSubstr("cannot have 2 levels"));
    EXPECT_THAT(refusalOfImage(Ktx2File{.levels = {Bytes(16, 0x45)}}.bytes()), HasSubstr("UASTC block 0"));
}

TEST(Ktx2, AHugeClaimIsRefusedFromTheHeader) {
    const auto refusal = [](std::uint32_t side, Ktx2File::Scheme scheme) {
        return errorOf(ErrorCode::BadInput, [&] { decodedSize(Ktx2File{side, side, 0, {Bytes(16)}, scheme}.bytes()); });
    };
    EXPECT_THAT(refusal(1U << 31, Ktx2File::None), HasSubstr("the limit is"));
    EXPECT_THAT(refusal(16384, Ktx2File::None), HasSubstr("does not hold"));
    EXPECT_THAT(refusal(16384, Ktx2File::Zstandard), HasSubstr("does not hold"));
}

} // namespace
} // namespace sconce::test
