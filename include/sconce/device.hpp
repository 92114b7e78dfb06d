#pragma once

#include <sconce/export.h>

#include <cstdint>
#include <string>
#include <vector>

namespace sconce {

/// In order of preference.
enum class DeviceKind : std::uint8_t { Discrete, Integrated, Virtual, Other, Cpu };

struct DeviceInfo {
    std::string name;
    std::string driver;
    std::string vulkanVersion;
    DeviceKind kind = DeviceKind::Other;
    /// Bytes of the device's own memory.
    std::uint64_t memory = 0;
    /// What Sconce needs and the device lacks. It is usable when this is empty.
    std::vector<std::string> missing;
    /// It has ray-tracing pipelines, for RenderMethod::PathTrace.
    bool rayTracing = false;
    /// Of a renderer's device: why each better choice did not start. A program should show these as warnings.
    std::vector<std::string> failedStarts;
    /// Those of 2, 4 and 8 that it offers, for RenderSettings::msaaSamples.
    std::vector<std::uint32_t> msaaSamples;
};

/// Every Vulkan device, best first; the first usable one is the default. Throws ErrorCode::NoDevice when there is no
/// loader or no driver.
SCONCE_API std::vector<DeviceInfo> listDevices();

} // namespace sconce
