#pragma once

#include "gpu/device/device.hpp"

#include <sconce/stats.hpp>

namespace sconce::gpu {

/// Brackets each pass of one frame with a pair of timestamps and a debug label.
class PassTimer {
public:
    explicit PassTimer(const Device& device);

    std::size_t count() const { return names_.size(); }
    /// Forgets the later passes, whose commands will never run or have been read.
    void keepFirst(std::size_t passes) { names_.resize(passes); }

    /// `name` must be a literal.
    void begin(VkCommandBuffer commands, const char* name);
    void end(VkCommandBuffer commands);

    /// Once the frame has finished. Neighbouring passes of one name are added together.
    void read(FrameStats& stats) const;

private:
    const Device& device_;
    Owned<VkQueryPool> queries_;
    std::vector<const char*> names_;
    bool timing_ = false;
};

} // namespace sconce::gpu
