#include "image/decode.hpp"
#include "image/shared_library.hpp"
#include "inputs/encoded_images.hpp"
#include "support/files.hpp"
#include "support/pixels.hpp"

namespace sconce::test {
namespace {

TEST(Avif, TenBitsWithAlphaAreRead) {
    const Image image = decodeImage(avifSample());
    ASSERT_EQ(image.width, 16U);
    EXPECT_TRUE(pixelIs(image, 2, 4, {220, 50, 40, 255}, 2));
    EXPECT_TRUE(pixelIs(image, 13, 4, {40, 80, 210, 128}, 2));
}

TEST(Avif, ATruncatedFileIsRefusedByName) {
    for (const std::size_t size : {std::size_t{100}, avifSample().size() - 10}) {
        EXPECT_THAT(errorOf(ErrorCode::BadInput, [&] { decodeImage(ByteView(avifSample()).first(size)); }),
                    HasSubstr("damaged AVIF"));
    }
}

TEST(SharedLibrary, AMissingOneIsNamedWithItsPurpose) {
    EXPECT_THAT(errorOf(ErrorCode::BadInput, [] { SharedLibrary("libabsent.so.1", "an AVIF image"); }),
                HasSubstr("an AVIF image needs libabsent.so.1"));
}

} // namespace
} // namespace sconce::test
