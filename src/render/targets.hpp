#pragma once

#include "gpu/context.hpp"

#include <map>

namespace sconce::render {

enum class Target : std::uint8_t { Scene, Depth, OcclusionDepth, OcclusionRays, Occlusion, Backdrop, Picture };

/// The images that frames draw to. Each is made when a pass first asks for it, and dropped when passes stop asking.
class Targets {
public:
    explicit Targets(gpu::Context& gpu) : gpu_(gpu) {}

    /// A different description replaces the image, and its contents are lost.
    gpu::Texture& get(Target target, const gpu::ImageDesc& desc);

    /// Call once a frame.
    void dropUnused();

private:
    struct Entry {
        gpu::Texture texture;
        std::uint32_t framesUnused = 0;
    };

    gpu::Context& gpu_;
    std::map<Target, Entry> entries_;
};

} // namespace sconce::render
