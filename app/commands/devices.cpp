#include "commands/commands.hpp"
#include "console.hpp"

#include <sconce/device.hpp>

#include <fmt/format.h>

#include <array>

namespace sconce::app {

ExitStatus runDevices(const Arguments& /*arguments*/) {
    constexpr std::array kKinds{"discrete GPU", "integrated GPU", "virtual GPU", "other", "CPU"};
    const std::vector<DeviceInfo> devices = listDevices();
    for (std::size_t i = 0; i < devices.size(); ++i) {
        const DeviceInfo& device = devices[i];
        print(fmt::format("{}  {}\n   {}, {} MiB, Vulkan {}, {}, {}ray tracing\n", i, printable(device.name),
                          kKinds[static_cast<std::size_t>(device.kind)], device.memory >> 20U, device.vulkanVersion,
                          printable(device.driver), device.rayTracing ? "" : "no "));
        if (!device.missing.empty()) {
            print(fmt::format("   not usable: it lacks {}\n", fmt::join(device.missing, ", ")));
        }
    }
    if (devices.empty() || !devices.front().missing.empty()) {
        throw Error(ErrorCode::NoDevice,
                    "no usable Vulkan device. Install or update your GPU's driver, or a recent mesa-vulkan-drivers");
    }
    return ExitStatus::Success;
}

} // namespace sconce::app
