#pragma once

#include "support/files.hpp"

namespace sconce::test {

struct Outcome {
    /// 128 and more for a signal.
    int status = 0;
    std::string out;
    std::string err;
};

/// Runs a command in a folder. `environment` holds NAME=value for the command alone.
Outcome runCommand(const Folder& folder, const std::vector<std::string>& words,
                   const std::vector<std::string>& environment = {});

std::string programPath();

/// Runs the real program.
Outcome runSconce(const Folder& folder, std::vector<std::string> arguments,
                  const std::vector<std::string>& environment = {});

} // namespace sconce::test
