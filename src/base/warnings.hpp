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
    explicit Warnings(WarningHandler handler, std::string prefix = {}, bool strict = false)
        : handler_(std::move(handler)), prefix_(std::move(prefix)), strict_(strict) {}

    bool strict() const { return strict_; }

    /// A defect of the file that was worked around. In a strict load it is thrown as ErrorCode::BadInput.
    template <class... Args>
    void add(fmt::format_string<Args...> format, Args&&... args) {
        const std::string message = fmt::format(format, std::forward<Args>(args)...);
        addFirstOf(message, message);
    }

    /// The same for a defect that an exporter may repeat in every element: only the first of its kind is told.
    void addFirstOf(const std::string& kind, const std::string& message);

    /// Something to know about a file that is not at fault, which a strict load lets pass.
    template <class... Args>
    void note(fmt::format_string<Args...> format, Args&&... args) {
        const std::string message = fmt::format(format, std::forward<Args>(args)...);
        deliver(message, message);
    }

    /// Runs `work` for something that the file can do without. When it throws an Error, warns "message; consequence"
    /// and returns false. A passed limit stays an error, as does everything in a strict load.
    bool forgiving(std::string_view consequence, const std::function<void()>& work);

private:
    void deliver(const std::string& kind, const std::string& message);

    WarningHandler handler_;
    std::string prefix_;
    bool strict_;
    std::mutex mutex_;
    std::unordered_set<std::string> delivered_;
};

} // namespace sconce
