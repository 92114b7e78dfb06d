#pragma once

#include "base/bytes.hpp"

// Tiny files from encoders that the tests cannot call: basisu 1.16.3 and avifenc 0.11.1.

namespace sconce::test {

/// 45x22, with a gradient of colour and alpha at the top left, and 30, 90, 200 elsewhere. `basisu -ktx2 -mipmap`.
Bytes etc1sSample();
/// The same picture by `basisu -ktx2 -uastc`, which adds Zstandard.
Bytes uastcSample();
/// 16x16, of the grey 8x + 6y. `basisu -ktx2`.
Bytes greyEtc1sSample();
/// 8x8, of the normal 204, 128, 230. `basisu -ktx2 -normal_map -separate_rg_to_color_alpha`.
Bytes splitNormalSample();
/// 16x8, of 220, 50, 40, 255 on the left and 40, 80, 210, 128 on the right. `avifenc --min 0 --max 0 -d 10`.
Bytes avifSample();

} // namespace sconce::test
