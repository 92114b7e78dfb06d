#pragma once

#include "gpu/pipelines/layouts.hpp"

namespace sconce::gpu {

/// Descriptor sets that last for one frame. Each is written before it is bound, and never again.
class DescriptorArena {
public:
    explicit DescriptorArena(const Device& device) : device_(device) {}

    /// A set of these buffers, none of them empty. The offsets of the dynamic ones are left to the binding, so
    /// draws that differ only in those share the last set.
    VkDescriptorSet setFor(const Layout& layout, Bindings bindings);

    void reset();

private:
    VkDescriptorSet allocate(const Layout& layout);

    const Device& device_;
    std::vector<Owned<VkDescriptorPool>> pools_;
    std::uint32_t allocated_ = 0;
    const Layout* lastLayout_ = nullptr;
    Bindings lastBindings_;
    VkDescriptorSet lastSet_ = VK_NULL_HANDLE;
};

} // namespace sconce::gpu
