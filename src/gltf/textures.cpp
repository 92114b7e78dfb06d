#include "gltf/textures.hpp"

#include "image/decode.hpp"

namespace sconce::gltf {
namespace {

// OpenGL's numbers.
constexpr std::uint64_t kNearest = 9728;
constexpr std::uint64_t kLinear = 9729;
constexpr std::uint64_t kNearestMipmapNearest = 9984;
constexpr std::uint64_t kLinearMipmapNearest = 9985;
constexpr std::uint64_t kNearestMipmapLinear = 9986;
constexpr std::uint64_t kClampToEdge = 33071;
constexpr std::uint64_t kMirroredRepeat = 33648;

Wrap readWrap(const Json& json, std::string_view key) {
    switch (json.integer(key, 0)) {
    case kClampToEdge: return Wrap::Clamp;
    case kMirroredRepeat: return Wrap::Mirror;
    default: return Wrap::Repeat;
    }
}

Sampler readSampler(const Json& json) {
    Sampler sampler{.wrapU = readWrap(json, "wrapS"), .wrapV = readWrap(json, "wrapT")};
    if (json.integer("magFilter", 0) == kNearest) {
        sampler.magnify = Filter::Nearest;
    }
    const std::uint64_t minify = json.integer("minFilter", 0);
    if (minify == kNearest || minify == kNearestMipmapNearest || minify == kNearestMipmapLinear) {
        sampler.minify = Filter::Nearest;
    }
    if (minify == kNearest || minify == kLinear) {
        sampler.mip = MipFilter::None;
    } else if (minify == kNearestMipmapNearest || minify == kLinearMipmapNearest) {
        sampler.mip = MipFilter::Nearest;
    }
    return sampler;
}

} // namespace

Textures::Textures(const Document& document)
    : document_(document), textures_(document.root.objects("textures")), samplers_(document.root.objects("samplers")),
      images_(document.root.objects("images")), numberOfImage_(images_.size(), kNone) {}

TextureUse Textures::use(const Json& info) {
    if (!info) {
        return {};
    }
    const Json& texture = textures_[info.index("index", textures_.size())];
    const Json webp = texture.extension("EXT_texture_webp");
    const std::uint32_t image = (webp.has("source") ? webp : texture).optionalIndex("source", images_.size());
    if (image == kNone) {
        if (texture.extension("KHR_texture_basisu")) {
            document_.warnings.add(
                "KHR_texture_basisu images cannot be decoded; textures that have no fallback are left out");
        } else {
            document_.warnings.add("{}: has no image that can be read, so it is left out", texture.place());
        }
        return {};
    }
    if (numberOfImage_[image] == kNone) {
        numberOfImage_[image] = count32(usedImages_);
        usedImages_.push_back(image);
    }

    const std::uint32_t sampler = texture.optionalIndex("sampler", samplers_.size());
    const Json transform = info.extension("KHR_texture_transform");
    return {.image = numberOfImage_[image],
            .sampler = sampler == kNone ? Sampler{} : readSampler(samplers_[sampler]),
            .uvSet = static_cast<std::uint32_t>(transform.integer("texCoord", info.integer("texCoord", 0))),
            .offset = transform.vector("offset", Vec2{}),
            .rotation = transform.number("rotation", 0),
            .scale = transform.vector("scale", Vec2{1, 1})};
}

Textures::File Textures::open(std::size_t usedImage) const {
    const Json& json = images_[usedImages_[usedImage]];
    File file{json.place()};
    if (json.has("uri")) {
        file.own = document_.buffers.uriOf(json);
        file.place += json.text("uri").starts_with("data:") ? "" : fmt::format(": {}", json.text("uri"));
    } else {
        file.inBuffer = document_.buffers.viewOf(json).bytes;
    }
    blaming(file.place, [&] { document_.allowance.spend(decodedSize(file.bytes())); });
    return file;
}

Image Textures::File::decode() const {
    return blaming(place, [&] { return decodeImage(bytes()); });
}

} // namespace sconce::gltf
