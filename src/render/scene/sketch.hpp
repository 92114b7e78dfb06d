#pragma once

#include "render/scene/gpu_scene.hpp"

namespace sconce::render {

/// Geometry for one frame, as a scene of one primitive whose bytes are in that frame's own memory.
class Sketch {
public:
    Sketch(gpu::Context& gpu, ProgramTextures& textures, Primitive primitive, const Material& material,
           std::optional<Filter> filter);

    GpuScene& scene() { return scene_; }
    void copyTo(gpu::Recorder& recorder);

private:
    GpuScene scene_;
    Bytes geometry_;
    std::vector<shader::MaterialData> materials_;
};

} // namespace sconce::render
