#include "quake/text/lexer.hpp"

#include "base/text.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

/// Control characters too: DOS editors end a file with Ctrl-Z.
bool isBlank(char c) {
    return static_cast<unsigned char>(c) <= ' ';
}

bool isBracket(char c) {
    return c == '(' || c == ')' || c == '[' || c == ']' || c == '{' || c == '}';
}

} // namespace

void Lexer::advanceTo(std::size_t position) {
    for (; at_ < std::min(position, text_.size()); ++at_) {
        const bool loneReturn = text_[at_] == '\r' && !text_.substr(at_ + 1).starts_with('\n');
        line_ += text_[at_] == '\n' || loneReturn ? 1 : 0;
    }
}

void Lexer::skipBlanks() {
    while (at_ < text_.size()) {
        const char c = text_[at_];
        if (c == ' ') {
            ++at_;
        } else if (isBlank(c)) {
            advanceTo(at_ + 1);
        } else if (c == ';' || (c == '/' && text_.substr(at_).starts_with("//"))) {
            advanceTo(text_.find_first_of("\r\n", at_));
        } else if (c == '/' && text_.substr(at_).starts_with("/*")) {
            advanceTo(std::min(text_.find("*/", at_ + 2), text_.size()) + 2);
        } else {
            return;
        }
    }
}

std::string_view Lexer::nextWord(bool stopAtBrackets) const {
    std::size_t end = at_;
    while (end < text_.size() && !isBlank(text_[end]) &&
           (!stopAtBrackets || (!isBracket(text_[end]) && text_[end] != '/'))) {
        ++end;
    }
    return text_.substr(at_, end - at_);
}

bool Lexer::endsLine(std::size_t position) const {
    const std::size_t next = text_.find_first_not_of(" \t", position);
    return next == std::string_view::npos || text_[next] == '\r' || text_[next] == '\n' || text_[next] == '}';
}

bool Lexer::atEnd() {
    return peek() == 0;
}

char Lexer::peek() {
    skipBlanks();
    return at_ < text_.size() ? text_[at_] : '\0';
}

bool Lexer::accept(char symbol) {
    const bool found = peek() == symbol;
    at_ += found ? 1 : 0;
    return found;
}

void Lexer::expect(char symbol) {
    if (!accept(symbol)) {
        failExpecting(fmt::format("'{}'", symbol));
    }
}

bool Lexer::atNumber() {
    skipBlanks();
    return parseNumber(nextWord(true)).has_value();
}

double Lexer::number() {
    skipBlanks();
    const std::string_view word = nextWord(true);
    const std::optional<double> value = parseNumber(word);
    if (!value) {
        failExpecting("a number");
    }
    at_ += word.size();
    return *value;
}

std::string Lexer::name() {
    if (peek() == '"') {
        return quoted();
    }
    const std::string_view word = nextWord(false);
    if (word.empty()) {
        failExpecting("a name");
    }
    at_ += word.size();
    return std::string(word);
}

std::string Lexer::quoted() {
    if (peek() != '"') {
        failExpecting("text in quotes");
    }
    std::string value;
    for (std::size_t i = at_ + 1; i < text_.size(); ++i) {
        // A Windows path may end in a backslash, so \" at the end of a line closes the text.
        if (text_.substr(i).starts_with("\\\"") && !endsLine(i + 2)) {
            ++i;
        } else if (text_[i] == '"') {
            // Text may run over several lines, but then its quote ends one. Otherwise this is the next key's quote.
            if (value.find('\n') != std::string::npos && !endsLine(i + 1)) {
                break;
            }
            advanceTo(i + 1);
            return value;
        }
        value += text_[i];
    }
    failExpecting("text with a closing quote");
}

std::uint32_t Lexer::line() {
    skipBlanks();
    return line_;
}

void Lexer::failExpecting(std::string_view expected) {
    constexpr std::size_t kLongestQuote = 24;
    const std::string found =
        atEnd() ? "the end of the file" : fmt::format("'{}'", nextWord(false).substr(0, kLongestQuote));
    const std::string_view before = text_.substr(0, at_);
    const auto column = std::ranges::count_if(before.substr(before.find_last_of("\r\n") + 1),
                                              [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80; });
    failInput("line {}, column {}: expected {}, but found {}", line_, column + 1, expected, found);
}

} // namespace sconce::quake
