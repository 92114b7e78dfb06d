#pragma once

#include "render/frame_inputs.hpp"

// One file each. draw_frame.cpp puts them in order.
namespace sconce::render {

/// How much of the environment each pixel of the opaque models sees, to FrameInputs::occlusion.
void drawOcclusion(const FrameInputs& in);
gpu::Texture& occlusionTarget(const FrameInputs& in);

/// Everything in the scene, to a target that it returns.
gpu::Texture& drawScene(const FrameInputs& in);

/// From the scene's linear light to the picture.
gpu::Texture& resolvePicture(const FrameInputs& in, gpu::Texture& scene);

// These draw within another's pass.
void drawWorld(const FrameInputs& in, gpu::Pass& pass, std::span<const VisibleCluster> clusters);
void drawModels(const FrameInputs& in, gpu::Pass& pass, std::span<const DrawGroup> groups);
void drawModelDepth(const FrameInputs& in, gpu::Pass& pass, std::span<const DrawGroup> groups);
void drawSky(const FrameInputs& in, gpu::Pass& pass);

/// The picture's image, at the size and in the format that the settings ask for.
gpu::Texture& pictureTarget(const FrameInputs& in);

} // namespace sconce::render
