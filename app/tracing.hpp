#pragma once

#include "look.hpp"

namespace sconce::app {

/// Draws a shot with the path tracer and a progress bar, until it is done, its time is up, or Ctrl-C is pressed.
/// The renderer then holds what has been gathered.
void traceShot(Renderer& renderer, const UploadedStage& stage, Look look, const ShotPlan::Shot& shot,
               const Arguments& arguments);

/// Whether Ctrl-C ended a trace.
bool wasInterrupted();

} // namespace sconce::app
