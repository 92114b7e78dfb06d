#pragma once

#include "gpu/memory/buffer.hpp"
#include "gpu/pipelines/shader.hpp"

#include <array>

namespace sconce::gpu {

/// The least that Vulkan 1.3 guarantees.
inline constexpr std::uint32_t kPushConstantSize = 128;
inline constexpr VkShaderStageFlags kDrawingStages = VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT;

/// Set 1, in binding order. The standard layout has the first two, the deferred layout the first three, and the model
/// and trace layouts all. A buffer that the shader does not read may be left empty.
struct Bindings {
    BufferSlice uniforms;     ///< A dynamic uniform buffer.
    BufferSlice table;        ///< A dynamic storage buffer: a model's transforms, or a shader's own array.
    BufferSlice shadingTable; ///< Lights, decals and styles.
    BufferSlice geometry;
    BufferSlice materials;
    BufferSlice deformations;

    static constexpr std::uint32_t kCount = 6;
    static constexpr std::uint32_t kDynamicCount = 2;

    BufferSlice& at(std::uint32_t binding) {
        return *std::array{&uniforms, &table, &shadingTable, &geometry, &materials, &deformations}[binding];
    }
    bool operator==(const Bindings&) const = default;
};

VkDescriptorType typeOfBinding(std::uint32_t binding);

struct Layout {
    std::uint32_t bindingCount = 0;
    Owned<VkDescriptorSetLayout> buffers;
    Owned<VkPipelineLayout> pipeline;
};

/// The pipeline layouts. Those for drawing agree on set 0 and on push constants, so those survive a change of layout.
class Layouts {
public:
    Layouts(const Device& device, VkDescriptorSetLayout bindless);

    const Layout& operator[](LayoutKind kind) const { return layouts_[static_cast<std::size_t>(kind)]; }

private:
    std::array<Layout, 4> layouts_;
};

} // namespace sconce::gpu
