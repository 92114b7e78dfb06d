#pragma once

#include "gpu/context.hpp"

#include <map>

namespace sconce::render {

enum class Target : std::uint8_t {
    Shadows,
    SceneDepth,
    OcclusionDepth,
    OcclusionRays,
    Occlusion,
    Fog,
    GBuffer,
    Traced,
    Scene,
    Depth,
    Backdrop,
    Distortion,
    Bloom,
    Shafts,
    Jagged,
    Smaa,
    Picture,
    PathSamples,
    PathStencil,
    PathMask,
    Video
};

inline constexpr VkFormat kLightFormat = VK_FORMAT_R16G16B16A16_SFLOAT;

/// The images that frames draw to. Each is made when a pass first asks for it, and dropped when passes stop asking.
class Targets {
public:
    /// A pass may number several of one kind.
    struct Name {
        Name(Target kind, std::uint32_t number = 0) : key(kind, number) {}
        std::pair<Target, std::uint32_t> key;
    };

    explicit Targets(gpu::Context& gpu) : gpu_(gpu) {}

    /// A different description replaces the image, and its contents are lost.
    gpu::Texture& get(Name name, const gpu::ImageDesc& desc);
    /// To be drawn to, and then sampled or copied.
    gpu::Texture& color(Name name, VkExtent2D size, VkFormat format = kLightFormat, std::uint32_t samples = 1);
    /// To be drawn to, and then sampled.
    gpu::Texture& sampledDepth(Name name, VkExtent2D size);
    /// Only for testing against.
    gpu::Texture& depth(Name name, VkExtent2D size, std::uint32_t samples, bool withStencil);

    /// Call once a frame.
    void dropUnused();

private:
    struct Entry {
        gpu::Texture texture;
        std::uint32_t framesUnused = 0;
    };

    gpu::Context& gpu_;
    std::map<decltype(Name::key), Entry> entries_;
};

/// For PassDesc::reads.
inline gpu::Image* imageOf(gpu::Texture* texture) {
    return texture ? &texture->image() : nullptr;
}

} // namespace sconce::render
