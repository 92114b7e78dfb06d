#pragma once

#include "gpu/device/features.hpp"
#include "gpu/device/instance.hpp"

#include <sconce/device.hpp>

#include <optional>
#include <span>
#include <vector>

namespace sconce::gpu {

struct QueueFamilies {
    std::uint32_t graphics = 0;
    /// A family that only copies, where there is one, and otherwise `graphics`.
    std::uint32_t transfer = 0;
    /// Part of an image can be copied on `transfer` only in multiples of this many rows.
    std::uint32_t transferRows = 1;
    /// Of the graphics queue; 0 when it has no timestamps.
    std::uint32_t timestampBits = 0;
};

/// A physical device, with all that is needed to judge it and to open it.
struct Adapter {
    VkPhysicalDevice handle = VK_NULL_HANDLE;
    DeviceInfo info;
    VkPhysicalDeviceProperties properties{};
    VkPhysicalDeviceVulkan12Properties properties12{};
    VkPhysicalDeviceRayTracingPipelinePropertiesKHR rayProperties{};
    VkPhysicalDeviceMemoryProperties memory{};
    Features features;
    QueueFamilies queues;
    /// Whether it can use memory that the host allocated.
    bool borrowsMemory = false;
    bool isPortabilitySubset = false;
    /// The most instances that can share one element of a vertex buffer.
    std::uint32_t maxDivisor = 1;
};

/// Best first: usable before unusable, then by kind, then by memory.
std::vector<Adapter> listAdapters(const Instance& instance);
bool isBetter(const DeviceInfo& a, const DeviceInfo& b);

/// `wanted` is a position in the list, part of a name in any case, or empty for the best.
/// Throws ErrorCode::NoDevice, saying what is missing.
const Adapter& chooseAdapter(std::span<const Adapter> adapters, std::string_view wanted, bool needsRayTracing = false);

/// The one that chooseAdapter picks, and then what to try should it fail to start: the same without ray tracing and,
/// unless one was asked for, the other devices.
std::vector<Adapter> startingOrder(std::span<const Adapter> adapters, std::string_view wanted, bool needsRayTracing);

/// Throws ErrorCode::NoDevice, saying what it lacks.
void requireRayTracing(const DeviceInfo& device);

std::optional<QueueFamilies> chooseQueueFamilies(std::span<const VkQueueFamilyProperties> families);

} // namespace sconce::gpu
