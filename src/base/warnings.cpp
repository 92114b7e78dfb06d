#include "base/warnings.hpp"

#include "base/fail.hpp"

namespace sconce {

void Warnings::addFirstOf(const std::string& kind, const std::string& message) {
    if (strict_) {
        // A reader that catches errors to warn of them passes this one here again.
        constexpr std::string_view kReason = " (an error with --strict)";
        failInput("{}{}", message, message.find(kReason) == std::string::npos ? kReason : "");
    }
    deliver(kind, message);
}

bool Warnings::forgiving(std::string_view consequence, const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const LimitError&) {
        throw;
    } catch (const Error& error) {
        if (strict_) {
            throw;
        }
        add("{}; {}", error.what(), consequence);
        return false;
    }
}

void Warnings::deliver(const std::string& kind, const std::string& message) {
    const std::scoped_lock lock(mutex_);
    if (handler_ && delivered_.insert(kind).second) {
        handler_(prefix_ + message);
    }
}

} // namespace sconce
