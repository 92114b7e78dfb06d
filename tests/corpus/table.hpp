#pragma once

#include "base/files.hpp"
#include "base/text.hpp"
#include "support/files.hpp"

namespace sconce::test {

using Row = std::vector<std::string>;

/// One of the Quake corpus's tables, without the heading.
inline std::vector<Row> readTable(const std::filesystem::path& name) {
    const Bytes file = readFile(corpusPath("quake") / name);
    std::vector<Row> rows;
    for (const std::string_view line : split(textOf(file), "\n")) {
        const std::vector<std::string_view> cells = split(line, "\t");
        rows.emplace_back(cells.begin(), cells.end());
    }
    return {rows.begin() + 1, rows.end()};
}

} // namespace sconce::test
