#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace sconce::gpu {

/// Which buffers set 1 holds; see layouts.hpp. Set 0 is always the bindless set.
enum class LayoutKind : std::uint8_t { Standard, Model, Deferred, Trace };

enum class VertexMode : std::uint8_t {
    Attributes, ///< From a vertex buffer, as the pipeline's VertexLayout says.
    Pulling,    ///< The shader reads the geometry heap itself.
};

/// A row of the shader table.
struct Shader {
    std::string_view name;
    LayoutKind layout = LayoutKind::Standard;
    VertexMode vertexMode = VertexMode::Attributes;
    /// A bit for each attribute location that the vertex shader reads.
    std::uint32_t attributes = 0;
    std::span<const std::uint32_t> vertexCode;
    /// Empty for a shader that only writes depth.
    std::span<const std::uint32_t> fragmentCode;

    /// A shader of the Trace layout has one of these two in place of all that.
    std::span<const std::uint32_t> computeCode;
    struct RayCode {
        std::span<const std::uint32_t> generation;
        std::span<const std::uint32_t> miss;
        std::span<const std::uint32_t> closestHit;
        std::span<const std::uint32_t> anyHit;
    } rayCode;
};

} // namespace sconce::gpu
