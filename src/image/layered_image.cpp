#include "base/files.hpp"
#include "image/color.hpp"
#include "image/exr_planes.hpp"

#include <sconce/path_tracing.hpp>

namespace sconce {
namespace {

struct LayerNames {
    HdrImage LayeredImage::* image;
    std::array<const char*, 4> channels;
};

constexpr std::array<LayerNames, 4> kLayers{{{&LayeredImage::color, {"R", "G", "B", "A"}},
                                             {&LayeredImage::albedo, {"albedo.R", "albedo.G", "albedo.B"}},
                                             {&LayeredImage::normal, {"normal.X", "normal.Y", "normal.Z"}},
                                             {&LayeredImage::depth, {"Z", "Z", "Z"}}}};

void requireSize(const LayeredImage& image, const HdrImage& like) {
    for (const LayerNames& layer : kLayers) {
        const HdrImage& own = image.*layer.image;
        if (own.empty() || own.width != like.width || own.height != like.height ||
            own.channels.size() != std::size_t{like.width} * like.height * 4) {
            failArgument("a layer of {}x{} pixels does not go with a picture of {}x{}", own.width, own.height,
                         like.width, like.height);
        }
    }
}

} // namespace

Bytes encodeImage(const LayeredImage& image) {
    requireSize(image, image.color);
    ExrPlanes file = colorPlanes(image.color);
    file.samples = image.samples;
    for (const LayerNames& layer : std::span(kLayers).subspan(1)) {
        for (std::size_t c = 0; c < 3; ++c) {
            std::vector<float>& plane = file.planes[layer.channels[c]];
            plane.resize(image.color.channels.size() / 4);
            for (std::size_t i = 0; i < plane.size(); ++i) {
                plane[i] = (image.*layer.image).channels[4 * i + c];
            }
        }
    }
    return encodeExrPlanes(file);
}

void writeImage(const std::filesystem::path& path, const LayeredImage& image) {
    if (imageFormatOf(path) != ImageFormat::Exr) {
        failArgument("{}: only an .exr holds layers", path.string());
    }
    replaceFile(path, encodeImage(image));
}

LayeredImage readLayeredImage(const std::filesystem::path& path) {
    const Bytes bytes = readFile(path);
    const ExrPlanes file = blaming(path.string(), [&] { return decodeExrPlanes(bytes); });
    LayeredImage image{.samples = file.samples};
    for (const LayerNames& layer : kLayers) {
        HdrImage& own = image.*layer.image = HdrImage(file.width, file.height);
        for (std::size_t c = 0; c < 4; ++c) {
            const auto plane = file.planes.find(layer.channels[c] ? layer.channels[c] : "A");
            if (plane == file.planes.end() || !std::isnormal(file.samples) || file.samples < 0) {
                failInput("{}: is not a path-traced picture with its layers and number of samples", path.string());
            }
            for (std::size_t i = 0; i < plane->second.size(); ++i) {
                own.channels[4 * i + c] = layer.channels[c] ? plane->second[i] : 1;
            }
        }
    }
    unpremultiply(image.color);
    return image;
}

void merge(LayeredImage& sum, const LayeredImage& part) {
    requireSize(part, sum.color.empty() ? part.color : sum.color);
    if (sum.color.empty()) {
        sum = part;
        return;
    }
    requireSize(sum, sum.color);
    const float share = part.samples / std::max(sum.samples + part.samples, 1e-9F);
    for (std::size_t i = 0; i < sum.color.channels.size(); ++i) {
        // Colour and depth are means over only the samples that met something.
        const float added = share * part.color.channels[i | 3U];
        const float covered = added + (1 - share) * sum.color.channels[i | 3U];
        const float coveredShare = covered > 0 && i % 4 < 3 ? added / covered : share;
        for (const LayerNames& layer : kLayers) {
            const bool isMeanOfCovered = layer.image == &LayeredImage::color || layer.image == &LayeredImage::depth;
            float& value = (sum.*layer.image).channels[i];
            value += ((part.*layer.image).channels[i] - value) * (isMeanOfCovered ? coveredShare : share);
        }
    }
    sum.samples += part.samples;
}

} // namespace sconce
