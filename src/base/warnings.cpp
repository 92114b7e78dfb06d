#include "base/warnings.hpp"

namespace sconce {

void Warnings::deliver(const std::string& message) {
    const std::scoped_lock lock(mutex_);
    if (handler_ && delivered_.insert(message).second) {
        handler_(prefix_ + message);
    }
}

} // namespace sconce
