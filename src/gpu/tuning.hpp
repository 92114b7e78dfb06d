#pragma once

#include <sconce/device.hpp>

namespace sconce::gpu {

/// Every choice that depends on the kind of device.
struct Tuning {
    /// Nearly free on a GPU, and most of the cost of sampling on a CPU.
    float anisotropy = 8;
};

constexpr Tuning tuningFor(DeviceKind kind) {
    return kind == DeviceKind::Cpu ? Tuning{.anisotropy = 1} : Tuning{};
}

} // namespace sconce::gpu
