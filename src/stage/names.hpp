#pragma once

#include "base/fail.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <optional>
#include <vector>

// Animations and viewpoints are asked for by a name or a number.
namespace sconce::stage {

/// By name first, since a name may be a number. Asking for nothing gives the first.
template <class Named>
std::optional<std::uint32_t> findByNameOrNumber(const std::vector<Named>& items, std::string_view wanted,
                                                bool byName = true) {
    if (const auto found = wanted.empty() ? items.begin() : std::ranges::find(items, wanted, &Named::name);
        found != items.end() && (byName || wanted.empty())) {
        return static_cast<std::uint32_t>(found - items.begin());
    }
    std::uint32_t number = 0;
    const char* end = std::to_address(wanted.end());
    const auto read = std::from_chars(std::to_address(wanted.begin()), end, number);
    return read.ec == std::errc{} && read.ptr == end && number < items.size() ? std::optional(number) : std::nullopt;
}

template <class Named>
[[noreturn]] void failToFind(const std::filesystem::path& file, std::string_view noun, std::string_view wanted,
                             const std::vector<Named>& items) {
    std::string known;
    for (std::size_t i = 0; i < items.size(); ++i) {
        known += fmt::format("{}{}{}{}", i > 0 ? ", " : "", i, items[i].name.empty() ? "" : " ", items[i].name);
    }
    failArgument("{}: there is no {} '{}'; the file has {}", file.string(), noun, wanted,
                 known.empty() ? "none" : known);
}

} // namespace sconce::stage
