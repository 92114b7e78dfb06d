#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace sconce {

struct PassTime {
    /// Valid for the life of the program.
    std::string_view name;
    double milliseconds = 0;
};

/// What one frame cost.
struct FrameStats {
    /// Culling, recording and submitting, without waits.
    double cpuMilliseconds = 0;
    /// From the start of the first pass to the end of the last. 0, with no passes, on a device without timestamps.
    double gpuMilliseconds = 0;
    std::vector<PassTime> passes;
    std::uint32_t drawCalls = 0;
    std::uint64_t triangles = 0;
    /// Bytes that the renderer has taken from the driver.
    std::uint64_t deviceMemory = 0;
    /// Bytes of geometry, texels and tables that it has copied there since it was made.
    std::uint64_t uploadedBytes = 0;
    /// From 0 to 1, of the path-traced picture that the last frame to end worked on.
    float traced = 0;
    /// With TextureStreaming, as of the last frame to end: the images that it went without or showed too small, and
    /// the bytes of those on the device.
    std::uint32_t texturesWaiting = 0;
    std::uint64_t streamedBytes = 0;
};

} // namespace sconce
