#pragma once

#include "gpu/commands/pass_timer.hpp"
#include "gpu/memory/transient_memory.hpp"
#include "gpu/pipelines/descriptor_arena.hpp"
#include "gpu/pipelines/pipeline_cache.hpp"
#include "gpu/queues/barriers.hpp"
#include "gpu/queues/command_buffer.hpp"
#include "gpu/textures/texture_table.hpp"

namespace sconce::gpu {

/// What one frame in flight records into and allocates from. Context::submit hands it out; Pass draws in it.
class Recorder {
public:
    Recorder(Allocator& allocator, const Layouts& layouts, PipelineCache& pipelines, TextureTable& textures,
             std::uint32_t index);

    /// A copy that the device can read until the frame finishes.
    BufferSlice copy(ByteView bytes) { return memory_.copy(bytes); }

    /// Replaces rectangles that do not overlap, after earlier frames have sampled them and before later passes do.
    /// `texels` holds one rectangle after another.
    void update(Image& image, std::span<const VkRect2D> areas, ByteView texels, std::uint32_t level = 0);

    /// Copies to an image of the same size and format, averaging the source's samples, and fills its smaller levels.
    /// It is timed under `name`, which must be a literal.
    void copyWithMipmaps(const char* name, Image& source, Image& target);

    /// Scales one layer's first level into another's.
    void blit(Image& source, std::uint32_t sourceLayer, Image& target, std::uint32_t targetLayer);

    /// Makes a whole image transparent black, and ready to sample.
    void clear(Image& image);

    /// For a use that no pass declares.
    void prepare(Image& image, ImageUse use, Contents contents = Contents::Keep);

    /// Fills an image's smaller levels from its first.
    void generateMipmaps(Image& image);

    /// Copies an image's first level to a MemoryUse::Readback buffer, to be read when the frame has finished.
    void readBack(Image& image, const BufferSlice& target);

    /// The image that this frame shows in the window; null when there is none.
    Image* windowImage() const { return windowImage_; }

    /// For commands that no pass covers.
    VkCommandBuffer commands();

    /// Calls `record`, whose passes do not wait for pipelines that have yet to be made. If there were any, what it
    /// recorded is thrown away, they are compiled together, and `undo` and `record` are called.
    void recordWithPipelines(ThreadPool& pool, const std::function<void()>& record, const std::function<void()>& undo);

private:
    friend class Context;
    friend class Pass;
    friend class Work;

    void begin();
    /// Null when it is missing, during a first attempt.
    VkPipeline pipeline(const PipelineKey& key);
    void bindTextures(VkPipelineBindPoint point, LayoutKind layout);
    void bind(VkPipelineBindPoint point, const Shader& shader, Bindings bindings);

    const Device& device_;
    Allocator& allocator_;
    const Layouts& layouts_;
    PipelineCache& pipelines_;
    TextureTable& textures_;
    std::uint32_t index_;
    /// An attempt has a command buffer to itself, so that it can be thrown away.
    std::vector<Commands> buffers_;
    std::vector<VkCommandBuffer> recorded_;
    bool lastIsOpen_ = false;
    bool attempting_ = false;
    std::vector<PipelineKey> missing_;
    TransientMemory memory_;
    DescriptorArena descriptors_;
    PassTimer timer_;
    Barriers barriers_;
    std::map<VkPipeline, Buffer> bindingTables_;
    std::vector<VkBufferImageCopy> copyRegions_;
    /// Stands in for buffers that a draw leaves empty.
    BufferSlice placeholder_;
    FrameStats stats_;
    bool hasPasses_ = false;
    Image* windowImage_ = nullptr;
};

} // namespace sconce::gpu
