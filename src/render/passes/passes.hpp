#pragma once

#include "render/frame_inputs.hpp"

// One file each. draw_frame.cpp puts them in order.
namespace sconce::render {

/// How much of the environment each pixel of the opaque models sees, to FrameInputs::occlusion.
void drawOcclusion(const FrameInputs& in);
gpu::Texture& occlusionTarget(const FrameInputs& in);

/// Everything in the scene. Returns its target of linear light, or null when it drew straight to the picture.
gpu::Texture* drawScene(const FrameInputs& in);

/// From the scene's linear light to the picture.
void resolvePicture(const FrameInputs& in, gpu::Texture* scene);

void drawCanvas(const FrameInputs& in, const CanvasList& list, gpu::Image& target);

/// Scales the picture into the window, unless it was drawn there.
void composeIntoWindow(const FrameInputs& in);

// These draw within another's pass.
void drawWorld(const FrameInputs& in, gpu::Pass& pass, std::span<const VisibleCluster> clusters);
void drawModels(const FrameInputs& in, gpu::Pass& pass, std::span<const DrawGroup> groups);
void drawModelDepth(const FrameInputs& in, gpu::Pass& pass, std::span<const DrawGroup> groups);
void drawSky(const FrameInputs& in, gpu::Pass& pass);

} // namespace sconce::render
