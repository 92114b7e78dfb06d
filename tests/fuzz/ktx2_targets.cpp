#include "fuzz/seeds.hpp"
#include "fuzz/targets.hpp"
#include "image/decode.hpp"
#include "image/mipmaps.hpp"
#include "image/normal_maps.hpp"
#include "inputs/encoded_images.hpp"
#include "inputs/ktx2_file.hpp"

namespace sconce::test {

std::vector<Bytes> ktx2Seeds() {
    return {etc1sSample(),
            greyEtc1sSample(),
            splitNormalSample(),
            uastcSample(),
            Ktx2File{30, 31, 0, {randomUastcBlocks(64), randomUastcBlocks(16)}, Ktx2File::None, 5}.bytes(),
            Ktx2File{2, 2, 16, {Bytes(8, 9), Bytes(2, 7)}, Ktx2File::Zlib, 0, true, "rrrg"}.bytes(),
            Ktx2File{3, 1, 44, {Bytes(12, 200)}, Ktx2File::Zstandard}.bytes()};
}

bool readAsKtx2(ByteView bytes) {
    constexpr double kMostBytes = 1 << 20;
    Image image;
    const bool accepted = textOf(bytes).starts_with("\xABKTX") && accepts([&] {
                              if (decodedSize(bytes) > kMostBytes) {
                                  failLimit("too large to try");
                              }
                              image = decodeImage(bytes);
                          });
    completeNormalMap(image);
    smallerLevels(image, Encoding::Linear);
    return accepted;
}

} // namespace sconce::test
