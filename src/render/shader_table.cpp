#include "render/shader_table.hpp"

#include <array>

namespace sconce::render {
namespace {

using Code = std::initializer_list<std::uint32_t>;

// clang-format off
constexpr Code kFullscreenVertex =
#include "spirv/common/fullscreen.vert.inc"
;
constexpr Code kModelVertex =
#include "spirv/model/model.vert.inc"
;
constexpr Code kModelFragment =
#include "spirv/model/model.frag.inc"
;
constexpr Code kMaskedFragment =
#include "spirv/model/masked.frag.inc"
;
constexpr Code kWorldVertex =
#include "spirv/world/world.vert.inc"
;
constexpr Code kWorldFragment =
#include "spirv/world/world.frag.inc"
;
constexpr Code kSkyFragment =
#include "spirv/sky/sky.frag.inc"
;
constexpr Code kResolveFragment =
#include "spirv/resolve/resolve.frag.inc"
;
constexpr Code kDepthVertex =
#include "spirv/model/depth.vert.inc"
;
constexpr Code kOcclusionTraceFragment =
#include "spirv/occlusion/trace.frag.inc"
;
constexpr Code kOcclusionBlurFragment =
#include "spirv/occlusion/blur.frag.inc"
;
constexpr Code kCanvasVertex =
#include "spirv/canvas/canvas.vert.inc"
;
constexpr Code kCanvasFragment =
#include "spirv/canvas/canvas.frag.inc"
;
// clang-format on

constexpr std::array<gpu::Shader, ShaderCount> makeTable() {
    using enum gpu::LayoutKind;
    using enum gpu::VertexMode;
    std::array<gpu::Shader, ShaderCount> table;
    table[ModelShader] = {"model", Model, Pulling, 0, kModelVertex, kModelFragment};
    table[MaskedModelShader] = {"masked model", Model, Pulling, 0, kModelVertex, kMaskedFragment};
    table[ModelDepthShader] = {"model depth", Model, Pulling, 0, kDepthVertex, {}};
    table[OcclusionTraceShader] = {"occlusion rays",       Standard, Attributes, 0, kFullscreenVertex,
                                   kOcclusionTraceFragment};
    table[OcclusionBlurShader] = {"occlusion blur", Standard, Attributes, 0, kFullscreenVertex, kOcclusionBlurFragment};
    table[WorldShader] = {"world", Standard, Attributes, 0b11111, kWorldVertex, kWorldFragment};
    table[SkyShader] = {"sky", Standard, Attributes, 0, kFullscreenVertex, kSkyFragment};
    table[ResolveShader] = {"resolve", Standard, Attributes, 0, kFullscreenVertex, kResolveFragment};
    table[CanvasShader] = {"2D", Standard, Attributes, 0b1111, kCanvasVertex, kCanvasFragment};
    return table;
}

} // namespace

std::span<const gpu::Shader> shaderTable() {
    static constexpr std::array kTable = makeTable();
    return kTable;
}

} // namespace sconce::render
