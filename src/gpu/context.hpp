#pragma once

#include "gpu/commands/recorder.hpp"
#include "gpu/device/tuning.hpp"
#include "gpu/memory/geometry_heap.hpp"
#include "gpu/presentation/swapchain.hpp"
#include "gpu/textures/texture_table.hpp"

#include <deque>
#include <functional>
#include <memory>

namespace sconce::gpu {

struct ContextDesc {
    InstanceDesc instance;
    /// As chooseAdapter takes it.
    std::string device;
    /// Must outlive the context.
    std::span<const Shader> shaders;
    std::filesystem::path cacheFolder;
    /// In place of what suits the device's kind.
    std::optional<Tuning> tuning;
    bool needsRayTracing = false;
};

/// One device with all that draws on it, and its frames in flight. For one thread at a time.
class Context {
public:
    explicit Context(const ContextDesc& desc);
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context();

    const Device& device() const { return device_; }
    const Tuning& tuning() const { return tuning_; }
    Allocator& allocator() { return allocator_; }
    Uploader& uploader() { return uploader_; }
    GeometryHeap& heap() { return heap_; }
    Samplers& samplers() { return samplers_; }
    TextureTable& textures() { return textures_; }
    PipelineCache& pipelines() { return pipelines_; }
    /// Null without a window.
    Swapchain* swapchain() { return swapchain_.get(); }

    /// Waits for a frame to be free, lets `record` fill it, and submits it after every upload so far. With
    /// `present`, the frame gets an image of the window to fill, which is then shown.
    void submit(const std::function<void(Recorder&)>& record, bool present = false);

    /// Waits for all frames and uploads, and destroys what was retired.
    void finish();
    /// For destructors: waits for what was submitted, and ignores a lost device.
    void finishQuietly() noexcept;

    /// Keeps a resource alive until every frame and upload that may use it has finished.
    template <class Resource>
    void retire(Resource resource) {
        retired_.emplace_back(timeline_.submitted() + 1, std::make_shared<Resource>(std::move(resource)));
    }

    /// The texels of an image's first level. It waits for the device.
    Bytes download(Image& image);
    Bytes download(const BufferSlice& source);

    /// A buffer that shaders reach by address. It lives until the next submission has finished, and after that for as
    /// long as it is held; its holder must retire it.
    std::shared_ptr<Buffer> addressable(VkDeviceSize size);
    std::shared_ptr<Buffer> addressable(ByteView content);

    /// Of the last finished frame that drew anything.
    const FrameStats& stats() const { return stats_; }

private:
    void collect(std::uint64_t submission);

    Instance instance_;
    Device device_;
    Tuning tuning_;
    Allocator allocator_;
    Uploader uploader_;
    GeometryHeap heap_;
    Samplers samplers_;
    TextureTable textures_;
    Layouts layouts_;
    PipelineCache pipelines_;
    Timeline timeline_;
    std::deque<Recorder> recorders_;
    std::unique_ptr<Swapchain> swapchain_;
    std::uint64_t collected_ = 0;
    FrameStats stats_;
    /// Each with the submission that it must outlast.
    std::deque<std::pair<std::uint64_t, std::shared_ptr<void>>> retired_;
};

} // namespace sconce::gpu
