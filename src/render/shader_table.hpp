#pragma once

#include "gpu/shader.hpp"

namespace sconce::render {

/// Rows of the shader table, for gpu::PipelineDesc::shader.
enum ShaderId : std::uint16_t {
    ModelShader,
    MaskedModelShader,
    ModelDepthShader,
    OcclusionTraceShader,
    OcclusionBlurShader,
    WorldShader,
    SkyShader,
    ResolveShader,
    CanvasShader,
    ShaderCount
};

std::span<const gpu::Shader> shaderTable();

} // namespace sconce::render
