#pragma once

#include <sconce/export.h>

#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace sconce {

enum class ErrorCode {
    BadInput,        ///< A file is malformed, or needs something that Sconce does not support.
    Io,              ///< A file could not be read or written.
    InvalidArgument, ///< A value out of range, a stale handle, or calls out of order.
    NoDevice,        ///< No Vulkan loader, driver or device can run Sconce.
    OutOfMemory,     ///< The device's memory, or one of its tables, is full.
    DeviceFailed,    ///< The device was lost, or refused a call. Replace the renderer.
};

/// What Sconce throws. Where a file is at fault, the message names it, the place in it and the cause.
class SCONCE_API Error : public std::runtime_error {
public:
    Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}

    ErrorCode code() const noexcept { return code_; }

private:
    ErrorCode code_;
};

/// Hears of what Sconce worked around. It may be called on any thread, one call at a time, and must not throw.
using WarningHandler = std::function<void(std::string_view message)>;

} // namespace sconce
