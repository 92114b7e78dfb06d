#include "console.hpp"

#include "stopwatch.hpp"

#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cerrno>
#include <cmath>
#include <cstdio>
#include <system_error>

namespace sconce::app {
namespace {

/// The length of the character that `text` starts with; 0 when that is malformed or a control character.
std::size_t printableLength(std::string_view text) {
    const auto byte = [&](std::size_t i) { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0U; };
    const auto length = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(text.front())));
    if (length == 0) {
        return byte(0) >= ' ' && byte(0) != 0x7F ? 1 : 0;
    }
    std::uint32_t codePoint = byte(0) & (0x7FU >> length);
    for (std::size_t i = 1; i < length; ++i) {
        if (byte(i) >> 6 != 2) {
            return 0;
        }
        codePoint = codePoint << 6 | (byte(i) & 0x3FU);
    }
    const bool shortest = (length == 2 && codePoint >= 0xA0) || (length == 3 && codePoint >= 0x800) ||
                          (length == 4 && codePoint >= 0x10000);
    return shortest && codePoint <= 0x10FFFF && (codePoint < 0xD800 || codePoint > 0xDFFF) ? length : 0;
}

void report(std::string_view kind, std::string_view message) {
    std::fputs(fmt::format("sconce: {}: {}\n", kind, printable(message)).c_str(), stderr);
}

} // namespace

std::string printable(std::string_view text) {
    std::string safe;
    while (!text.empty()) {
        const std::size_t length = printableLength(text);
        safe += length > 0 ? std::string(text.substr(0, length))
                           : fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return safe;
}

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw Error(ErrorCode::Io, "cannot write to standard output: " + std::generic_category().message(errno));
    }
}

void reportWarning(std::string_view message) {
    report("warning", message);
}

void reportError(std::string_view message) {
    report("error", message);
}

WarningHandler warningPrinter(const Arguments& arguments) {
    return arguments.quiet ? WarningHandler([](std::string_view) {}) : reportWarning;
}

std::function<void(float)> progressBar(const Arguments& arguments, std::string label) {
    if (arguments.quiet || isatty(STDERR_FILENO) == 0) {
        return {};
    }
    return [label = std::move(label), stopwatch = Stopwatch()](float done) {
        constexpr float kWidth = 30;
        const std::string filled(static_cast<std::size_t>(done * kWidth), '#');
        const double seconds = stopwatch.seconds();
        const long left = done > 0.01F && seconds > 1 ? std::lround(seconds * (1 - done) / done) : -1;
        const std::string wait = left < 0 ? "" : fmt::format("  {}:{:02} left", left / 60, left % 60);
        std::fputs(done < 1 ? fmt::format("\r{} [{:30}] {:3.0f}%{}\x1b[K", label, filled, done * 100, wait).c_str()
                            : "\r\x1b[K",
                   stderr);
    };
}

ExitStatus reportCurrentException() {
    try {
        throw;
    } catch (const UsageError& error) {
        reportError(error.what());
        std::fputs("Run 'sconce --help' to see what it takes.\n", stderr);
        return ExitStatus::Usage;
    } catch (const Error& error) {
        reportError(error.what());
        return error.code() == ErrorCode::NoDevice ? ExitStatus::NoDevice : ExitStatus::Failure;
    } catch (const std::bad_alloc&) {
        reportError("out of memory");
    } catch (const std::exception& error) {
        reportError(error.what());
    }
    return ExitStatus::Failure;
}

} // namespace sconce::app
