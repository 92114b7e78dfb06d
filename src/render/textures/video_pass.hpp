#pragma once

#include "render/textures/targets.hpp"
#include "shared/video.h"

#include <sconce/texture.hpp>

namespace sconce::render {

struct PackedVideo {
    shader::VideoConstants constants;
    Bytes samples;
};

/// Throws ErrorCode::InvalidArgument when a plane is too small for a picture of this size.
PackedVideo packVideo(const VideoFrame& video, VkExtent2D size);

/// Converts it to display values, in one of `targets`.
gpu::Image& drawVideo(gpu::Recorder& recorder, Targets& targets, const PackedVideo& video);

} // namespace sconce::render
