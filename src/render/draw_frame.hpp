#pragma once

#include "render/frame/frame_inputs.hpp"

namespace sconce::render {

struct Picture {
    /// Null when it was drawn straight into the window.
    gpu::Image* image = nullptr;
    /// Its colour is multiplied by its alpha.
    bool premultiplied = false;
    /// The texture that it was drawn for, which owns the image.
    std::shared_ptr<ProgramTexture> owner;
};

/// Records one frame. The picture stays valid until the next.
Picture drawFrame(gpu::Context& gpu, gpu::Recorder& recorder, PictureRequest& request, RenderCaches& caches,
                  const shader::TraceData* traced);

} // namespace sconce::render
