#pragma once

#include "gpu/graph/graph.hpp"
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

inline std::uint32_t textureReference(gpu::Pass& pass, std::uint32_t slot, const Sampler& sampler) {
    return slot | pass.samplerSlot(sampler) << shader::kSamplerShift;
}

/// For a target that the pass reads; kNoTexture for an empty one.
inline std::uint32_t textureReference(gpu::GraphPass& pass, gpu::Target target, const Sampler& sampler) {
    return target ? textureReference(pass, pass.slotOf(target), sampler) : shader::kNoTexture;
}

} // namespace sconce::render
