#include "gpu/commands/work.hpp"

#include "gpu/pipelines/ray_pipeline.hpp"

namespace sconce::gpu {

Work::Work(Recorder& recorder, const char* name) : recorder_(recorder), vk_(recorder.device_.vk()) {
    barrier();
    recorder.hasPasses_ = true;
    recorder.timer_.begin(recorder.commands(), name);
}

Work::~Work() {
    recorder_.timer_.end(recorder_.commands());
    barrier();
}

void Work::barrier() {
    const VkMemoryBarrier2 everything{.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
                                      .srcStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
                                      .srcAccessMask = VK_ACCESS_2_MEMORY_WRITE_BIT,
                                      .dstStageMask =
                                          VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT | VK_PIPELINE_STAGE_2_HOST_BIT,
                                      .dstAccessMask = VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT};
    const VkDependencyInfo info{
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO, .memoryBarrierCount = 1, .pMemoryBarriers = &everything};
    vk_.vkCmdPipelineBarrier2(recorder_.commands(), &info);
}

void Work::zero(const BufferSlice& target) {
    vk_.vkCmdFillBuffer(recorder_.commands(), target.buffer, target.offset, target.size, 0);
}

void Work::copy(const BufferSlice& source, const BufferSlice& target) {
    const VkBufferCopy region{source.offset, target.offset, source.size};
    vk_.vkCmdCopyBuffer(recorder_.commands(), source.buffer, target.buffer, 1, &region);
}

void Work::use(std::uint16_t shader, std::uint32_t variant, const Bindings& bindings) {
    const Shader& row = recorder_.pipelines_.shader(shader);
    const VkPipelineBindPoint point =
        row.computeCode.empty() ? VK_PIPELINE_BIND_POINT_RAY_TRACING_KHR : VK_PIPELINE_BIND_POINT_COMPUTE;
    pipeline_ = recorder_.pipelines_.get({{.shader = shader, .variant = variant}});
    vk_.vkCmdBindPipeline(recorder_.commands(), point, pipeline_);
    recorder_.bindTextures(point, row.layout);
    recorder_.bind(point, row, bindings);
}

void Work::dispatch(std::uint32_t groups) {
    vk_.vkCmdDispatch(recorder_.commands(), groups, 1, 1);
}

void Work::trace(std::uint32_t rays) {
    auto found = recorder_.bindingTables_.find(pipeline_);
    if (found == recorder_.bindingTables_.end()) {
        found = recorder_.bindingTables_.emplace(pipeline_, makeBindingTable(recorder_.allocator_, pipeline_)).first;
    }
    const auto [generation, miss, hit] = regionsOf(recorder_.device_, found->second);
    const VkStridedDeviceAddressRegionKHR callable{};
    vk_.vkCmdTraceRaysKHR(recorder_.commands(), &generation, &miss, &hit, &callable, rays, 1, 1);
}

} // namespace sconce::gpu
