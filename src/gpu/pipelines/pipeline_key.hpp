#pragma once

#include "gpu/device/vulkan.hpp"

#include <sconce/blend.hpp>

#include <array>
#include <type_traits>

namespace sconce::gpu {

inline constexpr std::uint32_t kMaxColorTargets = 5;
inline constexpr std::uint32_t kMaxVertexAttributes = 6;

struct VertexAttribute {
    /// Undefined where the layout has nothing at this location.
    VkFormat format = VK_FORMAT_UNDEFINED;
    std::uint32_t offset = 0;

    bool operator==(const VertexAttribute&) const = default;
};

struct VertexLayout {
    std::uint32_t stride = 0;
    VkVertexInputRate rate = VK_VERTEX_INPUT_RATE_VERTEX;
    /// By location.
    std::array<VertexAttribute, kMaxVertexAttributes> attributes{};
    /// At the instance rate, this many instances share each element.
    std::uint32_t divisor = 1;

    bool operator==(const VertexLayout&) const = default;
};

struct StencilOps {
    VkStencilOp fail = VK_STENCIL_OP_KEEP;
    VkStencilOp depthFail = VK_STENCIL_OP_KEEP;
    VkStencilOp pass = VK_STENCIL_OP_KEEP;

    bool operator==(const StencilOps&) const = default;
};

/// The test is on when any of this differs from the default, which does nothing.
struct StencilState {
    VkCompareOp compare = VK_COMPARE_OP_ALWAYS;
    std::uint16_t compareMask = 0xFF;
    std::uint16_t writeMask = 0xFF;
    StencilOps front;
    StencilOps back;

    bool operator==(const StencilState&) const = default;
};

/// The half of a pipeline that a draw chooses. What the device can set dynamically is left out of the cache's key.
struct PipelineDesc {
    /// A row of the shader table.
    std::uint16_t shader = 0;
    BlendMode blend = BlendMode::Opaque;
    /// VkColorComponentFlags.
    std::uint8_t writeMask = 0xF;
    /// Flags that the shaders receive as specialisation constant 0.
    std::uint32_t variant = 0;
    VkPrimitiveTopology topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
    /// A device that cannot draw lines fills.
    VkPolygonMode polygonMode = VK_POLYGON_MODE_FILL;
    StencilState stencil;
    VertexLayout vertices;

    bool operator==(const PipelineDesc&) const = default;
};

/// The half that its pass fills in from the attachments.
struct TargetFormats {
    std::uint32_t colorCount = 0;
    std::array<VkFormat, kMaxColorTargets> colors{};
    VkFormat depth = VK_FORMAT_UNDEFINED;
    std::uint32_t samples = 1;

    bool operator==(const TargetFormats&) const = default;
};

struct PipelineKey {
    PipelineDesc desc;
    TargetFormats targets;

    bool operator==(const PipelineKey&) const = default;
};
static_assert(std::has_unique_object_representations_v<PipelineKey>,
              "The key is hashed as bytes, so it has no padding");

} // namespace sconce::gpu
