#include "gpu/device/adapter.hpp"

#include "base/text.hpp"

#include <algorithm>
#include <tuple>

namespace sconce::gpu {
namespace {

DeviceKind kindOf(VkPhysicalDeviceType type) {
    switch (type) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU: return DeviceKind::Discrete;
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU: return DeviceKind::Integrated;
    case VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU: return DeviceKind::Virtual;
    case VK_PHYSICAL_DEVICE_TYPE_CPU: return DeviceKind::Cpu;
    default: return DeviceKind::Other;
    }
}

/// Only a Vulkan 1.3 device may be asked these questions.
void readCapabilities(const InstanceFunctions& vk, VkSurfaceKHR surface, Adapter& adapter) {
    const auto extensions =
        enumerate<VkExtensionProperties>(vk.vkEnumerateDeviceExtensionProperties, adapter.handle, nullptr);
    adapter.borrowsMemory = hasExtension(extensions, VK_EXT_EXTERNAL_MEMORY_HOST_EXTENSION_NAME);
    adapter.isPortabilitySubset = hasExtension(extensions, kPortabilitySubset);
    const bool hasRays =
        std::ranges::all_of(kRayTracingExtensions, [&](const char* name) { return hasExtension(extensions, name); });

    adapter.rayProperties.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_PIPELINE_PROPERTIES_KHR;
    const bool hasDivisor = hasExtension(extensions, VK_EXT_VERTEX_ATTRIBUTE_DIVISOR_EXTENSION_NAME);
    VkPhysicalDeviceVertexAttributeDivisorPropertiesEXT divisor{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_PROPERTIES_EXT,
        hasRays ? &adapter.rayProperties : nullptr};
    adapter.properties12.pNext = hasDivisor ? &divisor : divisor.pNext;
    adapter.properties12.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES;
    VkPhysicalDeviceProperties2 properties{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                           .pNext = &adapter.properties12};
    vk.vkGetPhysicalDeviceProperties2(adapter.handle, &properties);
    adapter.properties12.pNext = nullptr;
    adapter.info.driver = trim(fmt::format("{} {}", adapter.properties12.driverName, adapter.properties12.driverInfo));

    vk.vkGetPhysicalDeviceFeatures2(
        adapter.handle, adapter.features.chain(hasExtension(extensions, VK_EXT_EXTENDED_DYNAMIC_STATE_3_EXTENSION_NAME),
                                               hasRays, hasDivisor));
    if (adapter.features.divisor.vertexAttributeInstanceRateDivisor == VK_TRUE) {
        adapter.maxDivisor = divisor.maxVertexAttribDivisor;
    }
    adapter.info.rayTracing = adapter.features.structures.accelerationStructure == VK_TRUE &&
                              adapter.features.rays.rayTracingPipeline == VK_TRUE;
    for (const auto& [name, present] : adapter.features.required()) {
        if (*present == VK_FALSE) {
            adapter.info.missing.emplace_back(name);
        }
    }

    auto families = enumerate<VkQueueFamilyProperties>(vk.vkGetPhysicalDeviceQueueFamilyProperties, adapter.handle);
    for (std::uint32_t i = 0; surface && i < families.size(); ++i) {
        // Frames are shown from the queue that draws them.
        VkBool32 presents = VK_FALSE;
        vk.vkGetPhysicalDeviceSurfaceSupportKHR(adapter.handle, i, surface, &presents);
        if ((families[i].queueFlags & VK_QUEUE_GRAPHICS_BIT) &&
            (presents == VK_FALSE || !hasExtension(extensions, VK_KHR_SWAPCHAIN_EXTENSION_NAME))) {
            families[i].queueFlags = 0;
        }
    }
    if (const std::optional<QueueFamilies> queues = chooseQueueFamilies(families)) {
        adapter.queues = *queues;
    } else {
        adapter.info.missing.emplace_back(surface ? "a graphics queue that can show this window" : "a graphics queue");
    }
}

std::vector<std::uint32_t> msaaSamplesOf(const VkPhysicalDeviceLimits& limits) {
    const VkSampleCountFlags offered = limits.framebufferColorSampleCounts & limits.framebufferDepthSampleCounts &
                                       limits.framebufferStencilSampleCounts & limits.sampledImageColorSampleCounts;
    std::vector<std::uint32_t> counts{2, 4, 8};
    std::erase_if(counts, [&](std::uint32_t count) { return (offered & count) == 0; });
    return counts;
}

Adapter describe(const Instance& instance, VkPhysicalDevice handle) {
    const InstanceFunctions& vk = instance.vk();
    Adapter adapter{.handle = handle};
    vk.vkGetPhysicalDeviceProperties(handle, &adapter.properties);
    vk.vkGetPhysicalDeviceMemoryProperties(handle, &adapter.memory);
    const std::uint32_t version = adapter.properties.apiVersion;
    adapter.info.name = adapter.properties.deviceName;
    adapter.info.kind = kindOf(adapter.properties.deviceType);
    adapter.info.vulkanVersion = fmt::format("{}.{}.{}", VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version),
                                             VK_API_VERSION_PATCH(version));
    for (const VkMemoryHeap& heap : std::span(adapter.memory.memoryHeaps, adapter.memory.memoryHeapCount)) {
        adapter.info.memory += heap.flags & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT ? heap.size : 0;
    }
    adapter.info.msaaSamples = msaaSamplesOf(adapter.properties.limits);
    if (version < VK_API_VERSION_1_3) {
        adapter.info.missing.emplace_back("Vulkan 1.3");
        return adapter;
    }
    try {
        readCapabilities(vk, instance.surface(), adapter);
    } catch (const Error& error) {
        adapter.info.missing.push_back(fmt::format("a driver that answers ({})", error.what()));
    }
    return adapter;
}

} // namespace

bool isBetter(const DeviceInfo& a, const DeviceInfo& b) {
    return std::tuple(!a.missing.empty(), a.kind, b.memory) < std::tuple(!b.missing.empty(), b.kind, a.memory);
}

std::vector<Adapter> listAdapters(const Instance& instance) {
    std::vector<VkPhysicalDevice> handles;
    try {
        handles = enumerate<VkPhysicalDevice>(instance.vk().vkEnumeratePhysicalDevices, instance.handle());
    } catch (const Error& error) {
        fail(ErrorCode::NoDevice, "no Vulkan device was found ({}). {}", error.what(), kDriverAdvice);
    }
    std::vector<Adapter> adapters;
    adapters.reserve(handles.size());
    for (VkPhysicalDevice handle : handles) {
        adapters.push_back(describe(instance, handle));
    }
    std::ranges::stable_sort(adapters, isBetter, &Adapter::info);
    return adapters;
}

void requireRayTracing(const DeviceInfo& device) {
    if (!device.rayTracing) {
        fail(ErrorCode::NoDevice,
             "{} lacks {} and {}, which path tracing needs. Rasterise, or trace on the CPU with mesa-vulkan-drivers "
             "24.1 or later",
             device.name, kRayTracingExtensions[0], kRayTracingExtensions[1]);
    }
}

const Adapter& chooseAdapter(std::span<const Adapter> adapters, std::string_view wanted, bool needsRayTracing) {
    if (adapters.empty()) {
        fail(ErrorCode::NoDevice, "no Vulkan device was found. {}", kDriverAdvice);
    }
    const auto tracer =
        std::ranges::find_if(adapters, [](const Adapter& a) { return a.info.rayTracing && a.info.missing.empty(); });
    if (needsRayTracing && wanted.empty() && tracer != adapters.end()) {
        return *tracer;
    }
    // A long number is part of a name, as in "4090".
    const bool byPosition = wanted.size() <= 2 && parseNumber(wanted);
    std::vector<std::string> names;
    for (const Adapter& adapter : adapters) {
        const std::string position = std::to_string(names.size());
        names.push_back(fmt::format("{}: {}", position, adapter.info.name));
        if (byPosition ? wanted != position : toLower(adapter.info.name).find(toLower(wanted)) == std::string::npos) {
            continue;
        }
        if (!adapter.info.missing.empty()) {
            fail(ErrorCode::NoDevice, "{} lacks {}. {}", adapter.info.name, join(adapter.info.missing), kDriverAdvice);
        }
        if (needsRayTracing) {
            requireRayTracing(adapter.info);
        }
        return adapter;
    }
    fail(ErrorCode::NoDevice, "no device matches '{}'; there are {}", wanted, join(names, "; "));
}

std::vector<Adapter> startingOrder(std::span<const Adapter> adapters, std::string_view wanted, bool needsRayTracing) {
    std::vector<Adapter> order;
    const auto add = [&](const Adapter& adapter) {
        order.push_back(adapter);
        if (adapter.info.rayTracing && !needsRayTracing) {
            order.emplace_back(adapter).info.rayTracing = false;
        }
    };
    const Adapter& chosen = chooseAdapter(adapters, wanted, needsRayTracing);
    add(chosen);
    for (const Adapter& other : adapters) {
        if (wanted.empty() && &other != &chosen && other.info.missing.empty() &&
            (other.info.rayTracing || !needsRayTracing)) {
            add(other);
        }
    }
    return order;
}

std::optional<QueueFamilies> chooseQueueFamilies(std::span<const VkQueueFamilyProperties> families) {
    constexpr VkQueueFlags kDrawing = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    const auto graphics =
        std::ranges::find_if(families, [](const auto& f) { return (f.queueFlags & kDrawing) == kDrawing; });
    if (graphics == families.end()) {
        return std::nullopt;
    }
    // A granularity of 0 means whole mip levels only, and those need not fit the staging ring. Video and
    // optical-flow families can copy too, but they are not the DMA engine.
    const auto transfer = std::ranges::find_if(families, [](const auto& f) {
        return (f.queueFlags & ~VK_QUEUE_SPARSE_BINDING_BIT & ~VK_QUEUE_PROTECTED_BIT) == VK_QUEUE_TRANSFER_BIT &&
               f.minImageTransferGranularity.height != 0;
    });
    const auto copier = transfer == families.end() ? graphics : transfer;
    return QueueFamilies{.graphics = static_cast<std::uint32_t>(graphics - families.begin()),
                         .transfer = static_cast<std::uint32_t>(copier - families.begin()),
                         .transferRows = std::max(copier->minImageTransferGranularity.height, 1U),
                         .timestampBits = graphics->timestampValidBits};
}

} // namespace sconce::gpu

namespace sconce {

std::vector<DeviceInfo> listDevices() {
    std::vector<DeviceInfo> devices;
    for (gpu::Adapter& adapter : gpu::listAdapters(gpu::Instance({}))) {
        devices.push_back(std::move(adapter.info));
    }
    return devices;
}

} // namespace sconce
