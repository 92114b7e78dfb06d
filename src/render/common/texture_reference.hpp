#pragma once

#include "gpu/context.hpp"
#include "shared/language.h"

namespace sconce::render {

inline constexpr Sampler kClampedNearest{Filter::Nearest, Filter::Nearest, MipFilter::Nearest, Wrap::Clamp,
                                         Wrap::Clamp};
inline constexpr Sampler kClampedBilinear{.mip = MipFilter::Nearest, .wrapU = Wrap::Clamp, .wrapV = Wrap::Clamp};
inline constexpr Sampler kClampedTrilinear{.wrapU = Wrap::Clamp, .wrapV = Wrap::Clamp};

/// How a shader names a texture together with a sampler.
inline std::uint32_t textureReference(gpu::Context& gpu, std::uint32_t slot, const Sampler& sampler) {
    return slot | gpu.samplers().slotOf(sampler) << shader::kSamplerShift;
}

} // namespace sconce::render
