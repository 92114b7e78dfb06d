#pragma once

#include "base/fail.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace sconce::meshfile {

/// Reads text as lines of words. A line may end in LF, CR or both, and blank ones are passed over. A word that starts
/// with # ends its line, and a backslash at the end of a line joins the next one to it.
class Words {
public:
    explicit Words(std::string_view text, std::size_t start = 0) : text_(text), at_(start) {}

    /// Leaves the rest of this line, and returns the first word of the next that has one. Empty at the end.
    std::string_view firstOfNextLine();
    /// Empty at the end of the line.
    std::string_view word();
    /// The next word, on whichever line. Empty at the end.
    std::string_view anyWord();
    /// All that is left of the line, trimmed. Names may have spaces and #.
    std::string_view rest();

    /// Throws unless `word` is a number.
    double number(std::string_view word) const;

    std::size_t offset() const { return at_; }
    std::size_t bytesLeft() const { return text_.size() - at_; }
    /// Counts from the start, so it is only for messages.
    std::size_t lineAt(std::size_t offset) const;

    template <class... Args>
    [[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) const {
        failInput("line {}: {}", lineAt(at_), fmt::format(format, std::forward<Args>(args)...));
    }

private:
    void skipToEndOfLine();

    std::string_view text_;
    std::size_t at_;
    bool begun_ = false;
};

/// Whether `word` is `keyword`, which is in lower case, in any case.
bool isKeyword(std::string_view word, std::string_view keyword);

/// Also takes a decimal comma, and gives not-a-number for the ways in which C libraries print that and infinity.
std::optional<double> looseNumber(std::string_view word);

/// For a message: the word in quotes, cut short when it is long.
std::string inQuotes(std::string_view word);

} // namespace sconce::meshfile
