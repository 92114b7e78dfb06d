#pragma once

#include "render/frame/frame_inputs.hpp"

namespace sconce::render {

/// Puts the frame's lights, shadow maps and decals in its table, sorted into grids, and tells the view of them.
void arrangeLights(FrameInputs& in);

} // namespace sconce::render
