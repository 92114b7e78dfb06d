#include "gpu/context.hpp"

#include "gpu/commands/work.hpp"

#include <chrono>

namespace sconce::gpu {

Context::Context(const ContextDesc& desc)
    : instance_(desc.instance), device_(openDevice(instance_, desc.device, desc.needsRayTracing)),
      tuning_(desc.tuning.value_or(tuningFor(device_.adapter().info.kind))), allocator_(device_, tuning_.lendsMemory),
      uploader_(allocator_, tuning_.stagingBytes), heap_(allocator_), samplers_(device_, tuning_.anisotropy),
      textures_(allocator_, uploader_, samplers_), layouts_(device_, textures_.layout()),
      pipelines_(device_, layouts_, desc.shaders, desc.cacheFolder), timeline_(device_, device_.graphicsQueue()) {
    for (std::uint32_t i = 0; i < kFramesInFlight; ++i) {
        recorders_.emplace_back(allocator_, layouts_, pipelines_, textures_, i);
    }
    if (instance_.surface()) {
        swapchain_ = std::make_unique<Swapchain>(device_, kFramesInFlight);
    }
}

Context::~Context() {
    finishQuietly();
    pipelines_.save();
}

void Context::submit(const std::function<void(Recorder&)>& record, bool present) {
    const std::uint64_t submission = timeline_.submitted() + 1;
    if (submission > kFramesInFlight) {
        collect(submission - kFramesInFlight);
    }
    const auto index = static_cast<std::uint32_t>(submission % kFramesInFlight);
    Recorder& recorder = recorders_[index];
    recorder.windowImage_ = present && swapchain_ ? swapchain_->acquire(index) : nullptr;
    const auto start = std::chrono::steady_clock::now();
    recorder.begin();

    // A frame that fails half-way is still submitted, because its images now count on its barriers.
    std::exception_ptr failure;
    try {
        record(recorder);
    } catch (...) {
        failure = std::current_exception();
    }
    textures_.writeChanges(index);
    recorder.memory_.flush();
    if (recorder.windowImage_) {
        recorder.barriers_.prepare(*recorder.windowImage_, ImageUse::Presented);
        recorder.barriers_.record(device_.vk(), recorder.commands());
        timeline_.submit(recorder.recorded_,
                         std::array{uploader_.flush(), semaphoreInfo(swapchain_->imageReady(index))},
                         swapchain_->imageDrawn());
    } else {
        timeline_.submit(recorder.recorded_, std::array{uploader_.flush()});
    }
    recorder.stats_.deviceMemory = allocator_.reservedBytes();
    recorder.stats_.uploadedBytes = uploader_.uploadedBytes();
    recorder.stats_.cpuMilliseconds =
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
    if (recorder.windowImage_) {
        swapchain_->present();
    }
    if (failure) {
        std::rethrow_exception(failure);
    }
}

void Context::collect(std::uint64_t submission) {
    timeline_.waitFor(submission);
    for (; collected_ < submission; ++collected_) {
        if (const Recorder& recorder = recorders_[(collected_ + 1) % kFramesInFlight]; recorder.hasPasses_) {
            stats_ = recorder.stats_;
            recorder.timer_.read(stats_);
        }
    }
    while (!retired_.empty() && retired_.front().first <= submission) {
        retired_.pop_front();
    }
}

void Context::finish() {
    uploader_.finish();
    collect(timeline_.submitted());
    retired_.clear();
}

void Context::finishQuietly() noexcept {
    device_.vk().vkDeviceWaitIdle(device_.handle());
}

Bytes Context::download(Image& image) {
    const ImageDesc& desc = image.desc();
    const Buffer buffer(allocator_, VkDeviceSize{desc.width} * desc.height * bytesPerTexel(desc.format),
                        VK_BUFFER_USAGE_TRANSFER_DST_BIT, MemoryUse::Readback);
    submit([&](Recorder& recorder) { recorder.readBack(image, buffer.whole()); });
    finish();
    return buffer.read();
}

Bytes Context::download(const BufferSlice& source) {
    const auto buffer =
        std::make_shared<Buffer>(allocator_, source.size, VK_BUFFER_USAGE_TRANSFER_DST_BIT, MemoryUse::Readback);
    retire(buffer);
    submit([&](Recorder& recorder) { Work(recorder, "download").copy(source, buffer->whole()); });
    collect(timeline_.submitted());
    return buffer->read();
}

std::shared_ptr<Buffer> Context::addressable(VkDeviceSize size) {
    auto buffer = std::make_shared<Buffer>(allocator_, std::max<VkDeviceSize>(size, 4), addressableUsage(device_),
                                           MemoryUse::Device);
    retire(buffer);
    return buffer;
}

std::shared_ptr<Buffer> Context::addressable(ByteView content) {
    std::shared_ptr<Buffer> buffer = addressable(content.size());
    uploader_.upload(buffer->whole(), content);
    return buffer;
}

} // namespace sconce::gpu
