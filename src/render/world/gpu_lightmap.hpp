#pragma once

#include "gpu/context.hpp"

#include <sconce/world.hpp>

namespace sconce::render {

/// A lightmap on the device. Flickering light is summed on the host, ten times a second at most, so that a pixel
/// costs one sample however many lights flicker on it.
class GpuLightmap {
public:
    GpuLightmap(gpu::Context& gpu, Lightmap lightmap);

    std::uint32_t slot() const { return texture_.slot; }

    /// Uploads the rectangles whose brightness differs from the last call's.
    void animate(gpu::Recorder& recorder, float time);

private:
    void appendSum(std::span<const FlickeringLight> layers);

    gpu::Texture texture_;
    /// Empty when nothing flickers.
    Lightmap source_;
    std::vector<float> levels_;
    std::vector<bool> changed_;
    std::vector<VkRect2D> areas_;
    Bytes texels_;
};

} // namespace sconce::render
