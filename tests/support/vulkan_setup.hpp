#pragma once

#include "support/files.hpp"

namespace sconce::test {

/// Points this process and its children at the newest validation layer, and at SwiftShader if that is asked for.
void setUpVulkan(const Folder& scratch, bool swiftShader);

/// Fails the running test.
void failOnValidationMessage(std::string_view message);

/// For tests that need a device. They are skipped when they are to run on SwiftShader and it is not installed.
class DeviceTest : public testing::Test {
protected:
    void SetUp() override;
};

} // namespace sconce::test
