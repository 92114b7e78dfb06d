#pragma once

#include "render/frame_inputs.hpp"

// What comes before a frame's passes, in this order.

namespace sconce::render {

/// Poses and places the scenes, and returns the camera's view of them.
View placeScenes(gpu::Context& gpu, gpu::Frame& frame, FrameRequest& request, PlacedScenes& placed);
void cullScenes(FrameInputs& in);
void chooseTargets(FrameInputs& in);
void uploadView(FrameInputs& in);

} // namespace sconce::render
