#pragma once

#include "support/pixels.hpp"
#include "support/program.hpp"

#include <sys/types.h>

namespace sconce::test {

/// A command that runs in the background, and is ended when this is destroyed.
class Process {
public:
    /// Its standard output and error go to `log` in the folder.
    Process(const Folder& folder, std::vector<std::string> words, const std::string& log);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    /// Its exit status, once it has one.
    std::optional<int> status();

private:
    pid_t id_ = 0;
    std::optional<int> status_;
};

/// Asks again and again. The patience is only so that a failure ends.
bool eventually(const std::function<bool()>& condition);

/// An X server of the test's own, with a screen of 800x600.
class Desktop {
public:
    Desktop();

    /// As NAME=value.
    const std::string& display() const { return display_; }
    /// Runs xdotool with words that spaces separate, and returns what it printed.
    std::string xdotool(std::string_view words) const;
    Image screen() const;

private:
    Folder folder_;
    Process server_;
    std::string display_;
};

} // namespace sconce::test
