#pragma once

#include "gpu/commands/recorder.hpp"

namespace sconce::gpu {

/// A span of compute, ray-tracing and build commands, from construction to destruction. They reach memory by address,
/// so nothing can be declared: it waits for all before it, and all after it waits, the host included.
class Work {
public:
    /// `name` must be a literal.
    Work(Recorder& recorder, const char* name);
    Work(const Work&) = delete;
    Work& operator=(const Work&) = delete;
    ~Work();

    Recorder& recorder() { return recorder_; }

    /// Later commands see what earlier ones wrote.
    void barrier();
    void zero(const BufferSlice& target);
    void copy(const BufferSlice& source, const BufferSlice& target);

    /// A compute or ray-tracing shader, with its buffers.
    void use(std::uint16_t shader, std::uint32_t variant, const Bindings& bindings);

    template <class Constants>
    void push(const Constants& constants) {
        static_assert(sizeof(Constants) <= kPushConstantSize && sizeof(Constants) % 4 == 0);
        vk_.vkCmdPushConstants(recorder_.commands(), *recorder_.layouts_[LayoutKind::Trace].pipeline,
                               VK_SHADER_STAGE_ALL, 0, sizeof(Constants), &constants);
    }

    /// At most 65,535.
    void dispatch(std::uint32_t groups);
    void trace(std::uint32_t rays);

private:
    Recorder& recorder_;
    const DeviceFunctions& vk_;
    VkPipeline pipeline_ = VK_NULL_HANDLE;
};

} // namespace sconce::gpu
