#pragma once

#include "support/files.hpp"

namespace sconce::test {

/// Points this process and its children at the newest validation layer, and at a driver: "--swiftshader",
/// "--discrete" for lavapipe disguised as a discrete card, or anything else for the machine's own.
void setUpVulkan(const Folder& scratch, std::string_view driver);

/// Fails the running test.
void failOnValidationMessage(std::string_view message);

/// For tests that need a device. They are skipped when they are to run on a driver that is not installed.
class DeviceTest : public testing::Test {
protected:
    void SetUp() override;
};

} // namespace sconce::test
