#include "gpu/commands/pass_timer.hpp"

#include "base/bytes.hpp"

namespace sconce::gpu {
namespace {

/// Later passes have labels but no times.
constexpr std::uint32_t kMaxTimedPasses = 128;

} // namespace

PassTimer::PassTimer(const Device& device) : device_(device) {
    if (device.adapter().queues.timestampBits > 0) {
        queries_ = device.create(device.vk().vkCreateQueryPool, device.vk().vkDestroyQueryPool,
                                 {.sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
                                  .queryType = VK_QUERY_TYPE_TIMESTAMP,
                                  .queryCount = 2 * kMaxTimedPasses});
    }
}

void PassTimer::begin(VkCommandBuffer commands, const char* name) {
    if (device_.instance().hasDebugUtils()) {
        const VkDebugUtilsLabelEXT label{.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT, .pLabelName = name};
        device_.instance().vk().vkCmdBeginDebugUtilsLabelEXT(commands, &label);
    }
    timing_ = *queries_ != VK_NULL_HANDLE && names_.size() < kMaxTimedPasses;
    if (timing_) {
        if (names_.empty()) {
            device_.vk().vkCmdResetQueryPool(commands, *queries_, 0, 2 * kMaxTimedPasses);
        }
        device_.vk().vkCmdWriteTimestamp2(commands, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, *queries_,
                                          2 * count32(names_));
        names_.push_back(name);
    }
}

void PassTimer::end(VkCommandBuffer commands) {
    if (timing_) {
        device_.vk().vkCmdWriteTimestamp2(commands, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, *queries_,
                                          2 * count32(names_) - 1);
    }
    if (device_.instance().hasDebugUtils()) {
        device_.instance().vk().vkCmdEndDebugUtilsLabelEXT(commands);
    }
}

void PassTimer::read(FrameStats& stats) const {
    stats.passes.clear();
    stats.gpuMilliseconds = 0;
    if (names_.empty()) {
        return;
    }
    std::array<std::uint64_t, std::size_t{2} * kMaxTimedPasses> ticks{};
    check(device_.vk().vkGetQueryPoolResults(device_.handle(), *queries_, 0, 2 * count32(names_), sizeof(ticks),
                                             ticks.data(), sizeof(ticks[0]),
                                             VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT),
          "read timestamps");
    // The counter may wrap in fewer than 64 bits.
    const std::uint64_t mask = ~std::uint64_t{0} >> (64 - device_.adapter().queues.timestampBits);
    const auto between = [&](std::size_t first, std::size_t last) {
        return static_cast<double>((ticks[last] - ticks[first]) & mask) * device_.limits().timestampPeriod * 1e-6;
    };
    for (std::size_t i = 0; i < names_.size(); ++i) {
        if (stats.passes.empty() || stats.passes.back().name != names_[i]) {
            stats.passes.push_back({names_[i]});
        }
        stats.passes.back().milliseconds += between(2 * i, 2 * i + 1);
    }
    stats.gpuMilliseconds = between(0, 2 * names_.size() - 1);
}

} // namespace sconce::gpu
