#pragma once

#include <sconce/device.hpp>

#include <optional>

namespace sconce::gpu {

/// Every choice that depends on the kind of device.
struct Tuning {
    /// Nearly free on a GPU, and most of the cost of sampling on a CPU.
    float anisotropy = 8;
    /// Gives the driver its memory, in huge pages. On lavapipe's own, page faults are a third of a short run.
    bool lendsMemory = false;
    /// With more triangles than this for each pixel, MSAA's four samples are drawn as four pixels. A CPU rasteriser
    /// has no fast path for small multisampled triangles.
    std::optional<float> densestMultisampled;
    /// Of the ring that uploads pass through. A bus needs long copies, and a CPU short ones that stay in its cache.
    std::size_t stagingBytes = std::size_t{16} << 20;
    /// A GPU builds into room for the worst case, and says afterwards how much it used. Lavapipe claims it all.
    bool compactsStructures = true;
};

constexpr Tuning tuningFor(DeviceKind kind) {
    return kind == DeviceKind::Cpu ? Tuning{.anisotropy = 1,
                                            .lendsMemory = true,
                                            .densestMultisampled = 0.25F,
                                            .stagingBytes = std::size_t{4} << 20,
                                            .compactsStructures = false}
                                   : Tuning{};
}

} // namespace sconce::gpu
