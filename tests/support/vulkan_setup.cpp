#include "support/vulkan_setup.hpp"

#include <dlfcn.h>

#include <cstdlib>

namespace sconce::test {
namespace fs = std::filesystem;

void setUpVulkan(const Folder& scratch, std::string_view driver) {
    // Debian 12's own layer misses hazards around dynamic rendering; the one that comes with Chromium reports them.
    const fs::path chromium = "/usr/lib/chromium";
    if (const fs::path layer = chromium / "libVkLayer_khronos_validation.so"; fs::exists(layer)) {
        scratch.write("layers/validation.json",
                      fmt::format(R"({{"file_format_version": "1.2.0", "layer": {{"name": "VK_LAYER_KHRONOS_validation",
                          "type": "GLOBAL", "api_version": "1.4.0", "implementation_version": "1",
                          "description": "validation", "library_path": "{}"}}}})",
                                  layer.string()));
        setenv("VK_LAYER_PATH", (scratch / "layers").c_str(), 1);
    }
    if (driver == "--swiftshader") {
        setenv("VK_ICD_FILENAMES", (chromium / "vk_swiftshader_icd.json").c_str(), 1);
    }
    if (driver == "--discrete") {
        setenv("VK_ICD_FILENAMES", SCONCE_LAVAPIPE, 1);
        setenv("DISGUISE", "discrete", 1);
        // Once it is open, it is what the name libvulkan.so.1 means.
        dlopen(SCONCE_FAULTY_SYSTEM, RTLD_NOW | RTLD_LOCAL);
    }
}

void failOnValidationMessage(std::string_view message) {
    ADD_FAILURE() << "Vulkan validation: " << message;
}

void DeviceTest::SetUp() {
    const char* driver = std::getenv("VK_ICD_FILENAMES");
    if (driver != nullptr && std::string_view(driver).find(':') == std::string_view::npos && !fs::exists(driver)) {
        GTEST_SKIP() << driver << " is not installed";
    }
}

} // namespace sconce::test
