#pragma once

#include <sconce/error.hpp>

#include <fmt/core.h>

#include <string_view>
#include <utility>

namespace sconce {

template <class... Args>
[[noreturn]] void fail(ErrorCode code, fmt::format_string<Args...> format, Args&&... args) {
    throw Error(code, fmt::format(format, std::forward<Args>(args)...));
}

template <class... Args>
[[noreturn]] void failInput(fmt::format_string<Args...> format, Args&&... args) {
    fail(ErrorCode::BadInput, format, std::forward<Args>(args)...);
}

template <class... Args>
[[noreturn]] void failArgument(fmt::format_string<Args...> format, Args&&... args) {
    fail(ErrorCode::InvalidArgument, format, std::forward<Args>(args)...);
}

/// A file asks for more than it may have. Unlike damage, that is never worked around.
class LimitError : public Error {
public:
    explicit LimitError(const std::string& message) : Error(ErrorCode::BadInput, message) {}
};

template <class... Args>
[[noreturn]] void failLimit(fmt::format_string<Args...> format, Args&&... args) {
    throw LimitError(fmt::format(format, std::forward<Args>(args)...));
}

/// Runs `work`, and puts "place: " before the message of any Error that it throws.
template <class Work>
decltype(auto) blaming(std::string_view place, Work&& work) {
    try {
        return std::forward<Work>(work)();
    } catch (const LimitError& error) {
        failLimit("{}: {}", place, error.what());
    } catch (const Error& error) {
        fail(error.code(), "{}: {}", place, error.what());
    }
}

} // namespace sconce
