#pragma once

#include "gpu/context.hpp"

namespace sconce::render {

gpu::Texture makeIrradianceCube(gpu::Context& gpu);

/// Fills it from the cube with this texture reference, and leaves it ready to sample.
void drawIrradiance(gpu::Recorder& recorder, std::uint32_t cube, gpu::Image& irradiance);

} // namespace sconce::render
