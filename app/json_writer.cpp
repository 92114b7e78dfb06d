#include "json_writer.hpp"

#include "console.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace sconce::app::json {

std::string text(std::string_view value) {
    std::string quoted = "\"";
    for (const char c : printable(value)) {
        if (c == '"' || c == '\\') {
            quoted += '\\';
        }
        quoted += c;
    }
    return quoted + '"';
}

std::string texts(const std::vector<std::string>& values) {
    std::vector<std::string> items(values.size());
    std::ranges::transform(values, items.begin(), text);
    return array(items);
}

std::string number(double value) {
    if (!std::isfinite(value)) {
        return "null";
    }
    return value == std::floor(value) && std::abs(value) < 1e15 ? fmt::format("{:.0f}", value + 0.0)
                                                                : fmt::format("{:.7g}", value);
}

std::string array(const std::vector<std::string>& items) {
    return fmt::format("[{}]", fmt::join(items, ", "));
}

std::string object(const Members& members) {
    std::vector<std::string> items;
    items.reserve(members.size());
    for (const auto& [key, value] : members) {
        items.push_back(text(key) + ": " + value);
    }
    return fmt::format("{{{}}}", fmt::join(items, ", "));
}

} // namespace sconce::app::json
