#include "capi/boundary.hpp"

namespace sconce::capi {
namespace {

/// Of fixed size, so that reporting a lack of memory needs none.
thread_local std::array<char, 2048> lastError{};

sconce_result remember(sconce_result result, std::string_view message) {
    lastError.fill(0);
    message.copy(lastError.data(), lastError.size() - 1);
    return result;
}

sconce_result resultOf(ErrorCode code) {
    switch (code) {
    case ErrorCode::BadInput: return SCONCE_BAD_INPUT;
    case ErrorCode::Io: return SCONCE_IO_ERROR;
    case ErrorCode::InvalidArgument: return SCONCE_INVALID_ARGUMENT;
    case ErrorCode::NoDevice: return SCONCE_NO_DEVICE;
    case ErrorCode::OutOfMemory: return SCONCE_OUT_OF_MEMORY;
    case ErrorCode::DeviceFailed: return SCONCE_DEVICE_FAILED;
    }
    return SCONCE_INTERNAL_ERROR;
}

} // namespace

sconce_result resultOfException() noexcept {
    try {
        throw;
    } catch (const Error& error) {
        return remember(resultOf(error.code()), error.what());
    } catch (const std::bad_alloc&) {
        return remember(SCONCE_OUT_OF_MEMORY, "out of memory");
    } catch (const std::exception& error) {
        return remember(SCONCE_INTERNAL_ERROR, error.what());
    } catch (...) {
        return remember(SCONCE_INTERNAL_ERROR, "a callback threw an exception");
    }
}

std::size_t sizeOfGiven(const void* given, std::string_view name) {
    constexpr std::uint32_t kLargest = 4096;
    std::uint32_t size = 0;
    std::memcpy(&size, required(given, name), sizeof(size));
    if (size < sizeof(size) || size % 4 != 0 || size > kLargest) {
        failArgument("{}.size is {}; set it to the struct's sizeof", name, size);
    }
    return size;
}

} // namespace sconce::capi

const char* sconce_last_error() {
    return sconce::capi::lastError.data();
}

const char* sconce_version() {
    // It views a whole literal.
    return &sconce::version().front();
}
