#include "image/codecs.hpp"

#include <stb_image.h>

#include <algorithm>
#include <limits>
#include <memory>

namespace sconce {
namespace {

template <class Channel, class Load>
BasicImage<Channel> decodeWithStb(ByteView file, std::string_view format, Load load) {
    const auto size = static_cast<int>(std::min<std::size_t>(file.size(), std::numeric_limits<int>::max()));
    int width = 0;
    int height = 0;
    int channels = 0;
    const std::unique_ptr<Channel, void (*)(void*)> pixels(load(file.data(), size, &width, &height, &channels, 4),
                                                           stbi_image_free);
    if (!pixels) {
        failInput("damaged {}: {}", format, stbi_failure_reason());
    }
    BasicImage<Channel> image;
    image.width = width;
    image.height = height;
    image.channels.assign(pixels.get(), pixels.get() + std::size_t{image.width} * image.height * 4);
    return image;
}

/// stb_image reads zeros past the end of a file, where its run-length loop never finishes; so walk the runs first.
void checkRadianceIsWhole(ByteView file) {
    const std::string_view text = textOf(file);
    const ImageClaim claim = claimOfTgaOrRadiance(file);
    const auto width = static_cast<int>(claim.width);
    const auto height = static_cast<int>(claim.height);
    const std::size_t blankLine = text.find("\n\n");
    if (blankLine == std::string_view::npos) {
        failInput("the header is incomplete");
    }
    std::size_t at = text.find('\n', blankLine + 2) + 1;
    if (width < 8 || readValue<std::uint16_t>(file, at) != 0x0202) {
        slice(file, at, std::uint64_t{4} * width * height);
        return;
    }
    for (int y = 0; y < height; ++y) {
        at += 4;
        for (int left = width * 4; left > 0;) {
            const int code = readValue<std::uint8_t>(file, at);
            if (code == 0) {
                failInput("row {} has an empty run", y);
            }
            left -= code > 128 ? code - 128 : code;
            at += code > 128 ? 2 : 1 + code;
        }
    }
    slice(file, at, 0);
}

} // namespace

bool looksLikeTga(ByteView file) {
    constexpr std::size_t kHeaderSize = 18;
    if (file.size() < kHeaderSize) {
        return false;
    }
    const int type = file[2] & ~8;
    const int bits = file[16];
    return file[1] <= 1 && type >= 1 && type <= 3 &&
           (bits == 8 || bits == 15 || bits == 16 || bits == 24 || bits == 32);
}

ImageClaim claimOfTgaOrRadiance(ByteView file) {
    int width = 0;
    int height = 0;
    int channels = 0;
    if (stbi_info_from_memory(file.data(),
                              static_cast<int>(std::min<std::size_t>(file.size(), std::numeric_limits<int>::max())),
                              &width, &height, &channels) == 0) {
        failInput("damaged TGA or Radiance HDR header, or rows of the latter that are not stored from the top down");
    }
    // Two bytes are a run of at most 128.
    return {width, height, 64};
}

Image decodeTga(ByteView file) {
    return decodeWithStb<std::uint8_t>(file, "TGA", stbi_load_from_memory);
}

HdrImage decodeRadiance(ByteView file) {
    blaming("damaged Radiance HDR", [&] { checkRadianceIsWhole(file); });
    return decodeWithStb<float>(file, "Radiance HDR", stbi_loadf_from_memory);
}

} // namespace sconce
