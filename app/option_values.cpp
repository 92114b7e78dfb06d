#include "option_values.hpp"

#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include <charconv>
#include <cmath>

namespace sconce::app {
namespace {

[[noreturn]] void refuse(std::string_view text, std::string_view expected) {
    throw UsageError(fmt::format("expected {}, not '{}'", expected, text));
}

/// Within the range of a float.
std::optional<double> asNumber(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" +"), text.size()));
    double value = 0;
    const char* end = std::to_address(text.end());
    const auto result = fast_float::from_chars(std::to_address(text.begin()), end, value);
    return result.ec == std::errc{} && result.ptr == end && std::abs(value) <= std::numeric_limits<float>::max()
               ? std::optional(value)
               : std::nullopt;
}

/// Takes everything up to the first of the separators off the front of `text`.
std::string_view takeField(std::string_view& text, std::string_view separators) {
    const std::string_view field = text.substr(0, text.find_first_of(separators));
    text.remove_prefix(std::min(field.size() + 1, text.size()));
    return field;
}

} // namespace

std::string parseLightArguments(std::string_view text) {
    try {
        validateLightArguments(text);
    } catch (const Error& error) {
        throw UsageError(error.what());
    }
    return std::string(text);
}

std::optional<std::uint32_t> asIndex(std::string_view text, int base) {
    std::uint32_t value = 0;
    const char* end = std::to_address(text.end());
    const auto result = std::from_chars(std::to_address(text.begin()), end, value, base);
    return result.ec == std::errc{} && result.ptr == end ? std::optional(value) : std::nullopt;
}

float parseFloat(std::string_view text) {
    const std::optional<double> value = asNumber(text);
    if (!value) {
        refuse(text, "a number");
    }
    return static_cast<float>(*value);
}

std::uint32_t parseCount(std::string_view text, std::uint32_t least, std::uint32_t most) {
    const std::optional<std::uint32_t> value = asIndex(text);
    if (!value || *value < least || *value > most) {
        refuse(text, fmt::format("a whole number from {} to {}", least, most));
    }
    return *value;
}

Size parseSize(std::string_view text) {
    std::string_view rest = text;
    const Size size{asIndex(takeField(rest, "xX")).value_or(0), asIndex(rest).value_or(0)};
    if (size.width == 0 || size.height == 0) {
        refuse(text, "a size such as 1280x720");
    }
    return size;
}

Shard parseShard(std::string_view text) {
    std::string_view rest = text;
    const Shard shard{asIndex(takeField(rest, "/")).value_or(kNone), asIndex(rest).value_or(0)};
    if (shard.count == 0 || shard.index > shard.count) {
        refuse(text, "a shard such as 2/8");
    }
    return shard;
}

Point parsePoint(std::string_view text) {
    std::string_view rest = text;
    const std::optional<double> x = asNumber(takeField(rest, ", "));
    const std::optional<double> y = asNumber(takeField(rest, rest.starts_with(' ') ? "," : ", "));
    const std::optional<double> z = asNumber(rest);
    if (!x || !y || !z) {
        refuse(text, "three numbers such as 0,1.5,-2");
    }
    return {*x, *y, *z};
}

Vec3 parseVector(std::string_view text) {
    const Point point = parsePoint(text);
    return {static_cast<float>(point[0]), static_cast<float>(point[1]), static_cast<float>(point[2])};
}

Vec3 parseColor(std::string_view text, std::string_view expected) {
    // A shell takes an unquoted '#' for a comment, so it may be left out.
    const std::string_view digits = text.substr(text.starts_with('#') ? 1 : 0);
    const std::optional<std::uint32_t> rgb = digits.size() == 6 ? asIndex(digits, 16) : std::nullopt;
    if (!rgb) {
        refuse(text, expected);
    }
    const auto channel = [value = *rgb](int shift) { return static_cast<float>(value >> shift & 0xFFU) / 255; };
    return {channel(16), channel(8), channel(0)};
}

void parseBackground(std::string_view text, RenderSettings& settings) {
    if (text == "transparent" || text == "env") {
        settings.background = text == "env" ? Background::Environment : Background::Transparent;
        return;
    }
    settings.background = Background::Color;
    settings.backgroundColor = parseColor(text, "transparent, env or a colour such as '#336699'");
}

} // namespace sconce::app
