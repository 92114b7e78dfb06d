#pragma once

#include <sconce/error.hpp>

#include <fmt/core.h>

#include <mutex>
#include <string>
#include <unordered_set>
#include <utility>

namespace sconce {

/// Passes each distinct warning to the caller's handler once, from any thread.
class Warnings {
public:
    /// `prefix` starts every message; it is usually the file's name.
    explicit Warnings(WarningHandler handler, std::string prefix = {})
        : handler_(std::move(handler)), prefix_(std::move(prefix)) {}

    template <class... Args>
    void add(fmt::format_string<Args...> format, Args&&... args) {
        deliver(fmt::format(format, std::forward<Args>(args)...));
    }

private:
    void deliver(const std::string& message);

    WarningHandler handler_;
    std::string prefix_;
    std::mutex mutex_;
    std::unordered_set<std::string> delivered_;
};

} // namespace sconce
