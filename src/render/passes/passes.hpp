#pragma once

#include "render/frame/frame_inputs.hpp"

// draw_frame.cpp puts these in order. Each returns at once when it has nothing to do, and otherwise leaves its target
// in FrameInputs.

namespace sconce::render {

void drawShadows(FrameInputs& in);
/// The opaque things' depth, without the sky, for effects that read it.
void drawSceneDepth(FrameInputs& in);
/// How much of the environment each pixel of the opaque models sees.
void drawOcclusion(FrameInputs& in);
void marchFog(FrameInputs& in);
void drawGBuffer(FrameInputs& in);
/// Everything in the scene, as linear light or straight to the picture.
void drawScene(FrameInputs& in);
/// The same from the path tracer's samples, denoised.
void drawTraced(FrameInputs& in);

void drawDistortion(FrameInputs& in);
void drawBloom(FrameInputs& in);
void drawLightShafts(FrameInputs& in);
/// From the scene's linear light to the picture.
void resolvePicture(const FrameInputs& in);
/// FXAA or SMAA.
void smoothEdges(const FrameInputs& in);

void drawCanvas(const FrameInputs& in, const CanvasList& list, gpu::Image& target);
/// Scales the picture into the window, unless it was drawn there.
void composeIntoWindow(const FrameInputs& in);

// These draw within another's pass.

void lightGBuffer(const FrameInputs& in, gpu::Pass& pass);
void drawSky(const FrameInputs& in, gpu::Pass& pass);
void drawFog(const FrameInputs& in, gpu::Pass& pass);
/// Impacts and outlines. They need a stencil of zeros, and leave one.
void drawMarks(const FrameInputs& in, gpu::Pass& pass);
void drawParticles(const FrameInputs& in, gpu::Pass& pass);

/// That the scene is drawn with, which the G-buffer fills first.
gpu::Image& sceneDepthTarget(const FrameInputs& in);

} // namespace sconce::render
