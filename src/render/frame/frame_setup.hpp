#pragma once

#include "render/frame/frame_inputs.hpp"

// What comes before a frame's passes.

namespace sconce::render {

/// ViewData::background.
glm::vec4 backgroundLight(const RenderSettings& settings);

/// Poses and places the scenes, and returns the camera's view of them.
View placeScenes(gpu::Context& gpu, gpu::Recorder& recorder, PictureRequest& request, PlacedScenes& placed);
void cullScenes(FrameInputs& in);
void chooseTargets(FrameInputs& in);
void uploadView(FrameInputs& in);

} // namespace sconce::render
