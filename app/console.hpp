#pragma once

#include "arguments.hpp"

#include <fmt/core.h>

#include <span>
#include <string>
#include <string_view>

namespace sconce::app {

/// Valid UTF-8 without control characters, so that a name from a file cannot command the terminal.
std::string printable(std::string_view text);

/// To standard output. Throws when that is full or closed.
void print(std::string_view text);

void reportWarning(std::string_view message);
void reportError(std::string_view message);

/// Prints to standard error, or does nothing with --quiet.
WarningHandler warningPrinter(const Arguments& arguments);

/// Draws a bar on standard error, and clears it on reaching 1. Does nothing with --quiet or without a terminal.
std::function<void(float)> progressBar(const Arguments& arguments, std::string label);

/// Reports the exception that is being handled, and says which status it calls for.
ExitStatus reportCurrentException();

} // namespace sconce::app
