#include "gltf/textures.hpp"

#include "scene/material_textures.hpp"

#include <algorithm>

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

std::uint64_t codeAt(const Json& json, std::string_view key) {
    return json.refers(key) ? json.integer(key) : 0;
}

Wrap readWrap(const Json& json, std::string_view key) {
    switch (codeAt(json, key)) {
    case kClampToEdge: return Wrap::Clamp;
    case kMirroredRepeat: return Wrap::Mirror;
    default: return Wrap::Repeat;
    }
}

Sampler readSampler(const Json& json) {
    Sampler sampler{.wrapU = readWrap(json, "wrapS"), .wrapV = readWrap(json, "wrapT")};
    if (codeAt(json, "magFilter") == kNearest) {
        sampler.magnify = Filter::Nearest;
    }
    const std::uint64_t minify = codeAt(json, "minFilter");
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
      images_(document.root.objects("images")) {}

TextureUse Textures::use(const Json& info) {
    const std::uint32_t index = info.optionalIndex("index", textures_.size());
    if (index == kNone) {
        if (info && !info.has("index")) {
            info.forgive({}, "names no texture, so it is ignored");
        }
        return {};
    }
    const Json& texture = textures_[index];
    std::vector<std::uint32_t> images;
    bool dangles = false;
    for (const Json& owner : {texture.extension("EXT_texture_webp"), texture.extension("EXT_texture_avif"),
                              texture.extension("KHR_texture_basisu"), texture}) {
        const std::uint32_t image = owner.optionalIndex("source", images_.size());
        dangles = dangles || (image == kNone && owner.has("source"));
        if (image != kNone && std::ranges::count(images, image) == 0) {
            images.push_back(image);
        }
    }
    if (images.empty()) {
        if (!dangles) {
            document_.warnings.add("{}: has no image that can be read, so it is left out", texture.place());
        }
        return {};
    }
    const auto [number, isNew] = numbers_.try_emplace(images, count32(usedImages_));
    if (isNew) {
        usedImages_.push_back(images);
    }

    const std::uint32_t sampler = texture.optionalIndex("sampler", samplers_.size());
    const Json transform = info.extension("KHR_texture_transform");
    const Json& uvSetOwner = transform.has("texCoord") ? transform : info;
    return {.image = number->second,
            .sampler = sampler == kNone ? Sampler{} : readSampler(samplers_[sampler]),
            .uvSet = uvSetOwner.refers("texCoord") ? uvSetOwner.index("texCoord", kNone) : 0,
            .offset = transform.vector("offset", Vec2{}),
            .rotation = transform.number("rotation", 0),
            .scale = transform.vector("scale", Vec2{1, 1})};
}

ImageChoice Textures::open(std::size_t usedImage) const {
    std::vector<Json> candidates;
    for (const std::uint32_t image : usedImages_[usedImage]) {
        candidates.push_back(images_[image]);
    }
    return {document_, std::move(candidates), "the model is drawn without this image"};
}

void dropEmptyImages(SceneData& scene) {
    std::vector<std::uint32_t> numbers;
    numbers.reserve(scene.images.size());
    std::uint32_t kept = 0;
    for (const Image& image : scene.images) {
        numbers.push_back(image.empty() ? kNone : kept++);
    }
    std::erase_if(scene.images, [](const Image& image) { return image.empty(); });
    for (Material& material : scene.materials) {
        for (TextureUse* use : textureSlots(material)) {
            use->image = use->image == kNone ? kNone : numbers[use->image];
        }
    }
}

} // namespace sconce::gltf
