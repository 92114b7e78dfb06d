#pragma once

#include "gpu/commands/recorder.hpp"
#include "shared/video.h"

#include <sconce/texture.hpp>

namespace sconce::render {

struct PackedVideo {
    shader::VideoConstants constants;
    Bytes samples;
};

/// Throws ErrorCode::InvalidArgument when a plane is too small for a picture of this size.
PackedVideo packVideo(const VideoFrame& video, VkExtent2D size);

/// Converts it to display values.
void drawVideo(gpu::Recorder& recorder, const PackedVideo& video, gpu::Image& target);

} // namespace sconce::render
