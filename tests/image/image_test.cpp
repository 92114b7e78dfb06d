#include "base/files.hpp"
#include "image/codecs.hpp"
#include "image/color.hpp"
#include "image/decode.hpp"
#include "image/mipmaps.hpp"
#include "support/files.hpp"
#include "support/pixels.hpp"

#include <stb_image_write.h>

#include <random>

namespace sconce::test {
namespace {

using namespace std::string_view_literals;

Image gradient() {
    std::vector<Rgba> texels;
    texels.reserve(std::size_t{32} * 24);
    for (int i = 0; i < 32 * 24; ++i) {
        texels.emplace_back(i % 32 * 4, i / 32 * 5, 90, 255);
    }
    return imageOf(32, texels);
}

TEST(ImageFiles, EachFormatComesBackByContentWhateverItsName) {
    const Folder folder;
    for (const auto& [name, error] : {std::pair{"a.PNG", 0.0}, {"a.exr", 0.0}, {"a.jpg", 0.01}, {"a.webp", 0.01}}) {
        writeImage(folder / name, gradient());
        std::filesystem::rename(folder / name, folder / "b.dat");
        EXPECT_LE(compareImages(readImage(folder / "b.dat"), gradient()).rmse, error) << name;
    }
}

TEST(ImageFiles, AlphaIsKeptOrPutOnWhite) {
    const Image half = imageOf(8, std::vector(64, Rgba(255, 0, 0, 128)));
    EXPECT_TRUE(pixelIs(decodeImage(encodeImage(half, ImageFormat::Png)), 1, 1, {255, 0, 0, 128}, 0));
    EXPECT_TRUE(pixelIs(decodeImage(encodeImage(half, ImageFormat::Exr)), 1, 1, {255, 0, 0, 128}, 0));
    EXPECT_TRUE(pixelIs(decodeImage(encodeImage(half, ImageFormat::Jpeg)), 1, 1, {255, 127, 127, 255}, 2));
}

TEST(ImageFiles, LightBeyondHalfFloatsSurvives) {
    const HdrImage sun = panoramaOf(4, [](const glm::vec3&) { return glm::vec3(200000, 1, 0.25); });
    EXPECT_TRUE(isNear(colorAt(decodeHdrImage(encodeImage(sun, ImageFormat::Exr)), 1, 1), {200000, 1, 0.25}));
    const auto radiance = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n\x80\x40\x20\x92"sv;
    EXPECT_TRUE(isNear(colorAt(decodeHdrImage(bytesOf(radiance)), 0, 0), {131072, 65536, 32768}));
}

TEST(ImageFiles, EveryPngFilterComesBackExactlyByTheFastPath) {
    std::mt19937 random(1);
    // One row and one column leave the least room between what is read and what is written over it.
    constexpr std::array kSizes{std::pair(13, 9), std::pair(40, 1), std::pair(1, 40)};
    for (int kind = 0; kind < 30; ++kind) {
        const int channels = 3 + kind % 2;
        const auto [width, height] = kSizes[kind / 10];
        Image original(width, height);
        Bytes packed;
        for (std::size_t i = 0; i < original.channels.size(); ++i) {
            original.channels[i] =
                static_cast<int>(i % 4) < channels ? packed.emplace_back(static_cast<std::uint8_t>(random())) : 255;
        }
        Bytes file;
        stbi_write_force_png_filter = kind % 10 / 2;
        stbi_write_png_to_func(
            [](void* to, void* bytes, int size) {
                append(*static_cast<Bytes*>(to), {static_cast<std::uint8_t*>(bytes), static_cast<std::size_t>(size)});
            },
            &file, width, height, channels, packed.data(), 0);
        EXPECT_EQ(decodePlainPng(file, width, height, channels).channels, original.channels) << kind;
        file[60] ^= 1U;
        EXPECT_THAT(errorOf(ErrorCode::BadInput, [&] { decodeImage(file); }), HasSubstr("damaged PNG"));
    }
}

TEST(ImageFiles, TgaRowsRunUpwards) {
    const Image image = decodeImage(Bytes{0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 2, 0, 24, 0, 255, 0, 0, 0, 0, 255});
    EXPECT_TRUE(pixelIs(image, 0, 0, kRed));
    EXPECT_TRUE(pixelIs(image, 0, 1, kBlue));
}

TEST(ImageFiles, TruncatedFilesAreRefused) {
    for (const ImageFormat format : {ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::Webp, ImageFormat::Exr}) {
        Bytes file = encodeImage(gradient(), format);
        file.resize(file.size() - 40);
        EXPECT_THAT(errorOf(ErrorCode::BadInput, [&] { decodeImage(file); }), HasSubstr("damaged"));
    }
    const auto radiance = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 4 +X 16\n\x02\x02\x00\x10\x88\x01"sv;
    EXPECT_THAT(errorOf(ErrorCode::BadInput, [&] { decodeImage(bytesOf(radiance)); }), HasSubstr("damaged Radiance"));
}

TEST(ImageFiles, AHugeClaimIsRefusedBeforeAllocating) {
    const Bytes tga{0, 0, 10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x30, 0x75, 0x30, 0x75, 24, 0};
    EXPECT_THAT(errorOf(ErrorCode::BadInput, [&] { decodeImage(tga); }), HasSubstr("claims 30000x30000"));
}

TEST(Mipmaps, AverageColourAsLightAndDataAsNumbers) {
    const Image checker = imageOf(2, {kWhite, kClear, kClear, kWhite});
    EXPECT_TRUE(pixelIs(halve(checker, Encoding::Srgb), 0, 0, {188, 188, 188, 128}));
    EXPECT_TRUE(pixelIs(halve(checker, Encoding::Linear), 0, 0, {128, 128, 128, 128}, 0));
}

TEST(Mipmaps, EveryTexelOfAnOddSizeCounts) {
    const std::vector<Image> levels =
        smallerLevels(imageOf(5, {kBlack, kBlack, kBlack, kBlack, kRed}), Encoding::Linear);
    ASSERT_EQ(levels.size(), 2U);
    EXPECT_TRUE(pixelIs(levels[0], 1, 0, {102, 0, 0, 255}, 0));
    EXPECT_TRUE(pixelIs(levels[1], 0, 0, {51, 0, 0, 255}, 0));
}

TEST(Mipmaps, AFlatColourNeverDrifts) {
    for (int value = 0; value < 256; ++value) {
        ASSERT_TRUE(pixelIs(halve(imageOf(2, std::vector(4, Rgba(value))), Encoding::Srgb), 0, 0, Rgba(value), 0));
    }
}

TEST(Halves, EveryFiniteOneRoundTripsAndLargerValuesSaturate) {
    for (std::uint16_t half = 0; half < 0x7C00; ++half) {
        ASSERT_EQ(toHalf(fromHalf(half)), half);
    }
    EXPECT_EQ(toHalf(-1), 0xBC00);
    EXPECT_EQ(fromHalf(toHalf(1e9F)), 65504);
}

TEST(Compare, MeasuresWhatCanBeSeen) {
    const ImageDifference difference = compareImages(imageOf(2, {kRed, {9, 9, 9, 0}}), imageOf(2, {kBlack, kClear}));
    EXPECT_DOUBLE_EQ(difference.rmse, std::sqrt(1.0 / 8));
    EXPECT_EQ(difference.differingPixels, 1U);
    EXPECT_TRUE(pixelIs(difference.picture, 0, 0, kRed));
    EXPECT_THAT(errorOf(ErrorCode::InvalidArgument, [] { compareImages(Image(1, 2), Image(2, 1)); }),
                HasSubstr("1x2 and 2x1"));
}

} // namespace
} // namespace sconce::test
