#include "image/decode.hpp"
#include "support/files.hpp"
#include "support/pixels.hpp"

#include <turbojpeg.h>

namespace sconce::test {
namespace {

/// 64x64 of one pixel, in four channels of the given meaning.
Bytes flatJpeg(const Rgba& pixel, TJPF format, int flags = 0) {
    const Image image = imageOf(64, std::vector(std::size_t{64} * 64, pixel));
    unsigned long size = tjBufSize(64, 64, TJSAMP_444);
    Bytes file(size);
    unsigned char* output = file.data();
    tjhandle codec = tjInitCompress();
    tjCompress2(codec, image.channels.data(), 64, 0, 64, format, &output, &size, TJSAMP_444, 95,
                flags | TJFLAG_NOREALLOC);
    tjDestroy(codec);
    file.resize(size);
    return file;
}

TEST(Jpeg, InksBecomeColours) {
    EXPECT_TRUE(pixelIs(decodeImage(flatJpeg({255, 128, 0, 200}, TJPF_CMYK)), 9, 9, {200, 100, 0, 255}, 2));
}

TEST(Jpeg, WhatATruncatedOneHoldsIsKeptWithAWarning) {
    Bytes file = flatJpeg(kRed, TJPF_RGBA);
    std::string warning;
    const Decoding decoding{.onWarning = [&](std::string_view message) { warning = message; }};
    decodeImage(file, decoding);
    EXPECT_EQ(warning, "");
    file.resize(file.size() - 50);
    const Image image = decodeImage(file, decoding);
    EXPECT_THAT(warning, HasSubstr("ends early"));
    EXPECT_TRUE(pixelIs(image, 0, 0, kRed, 2));
    EXPECT_TRUE(pixelIs(image, 63, 63, {128, 128, 128, 255}));
}

TEST(Jpeg, AProgressiveOneMayBeCutAnywhereAfterItsFirstScan) {
    Bytes file = flatJpeg(kRed, TJPF_RGBA, TJFLAG_PROGRESSIVE);
    const std::size_t secondScan = textOf(file).find("\xFF\xC4", textOf(file).find("\xFF\xDA"));
    ASSERT_LT(secondScan, file.size());
    for (file.pop_back(); file.size() >= secondScan; file.pop_back()) {
        int warnings = 0;
        ASSERT_TRUE(pixelIs(decodeImage(file, {.onWarning = [&](std::string_view) { ++warnings; }}), 40, 40, kRed, 8));
        ASSERT_EQ(warnings, 1) << file.size();
    }
}

} // namespace
} // namespace sconce::test
