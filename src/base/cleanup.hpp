#pragma once

#include <functional>
#include <utility>

namespace sconce {

/// Runs an action once, when it is destroyed or assigned over. As a member, it makes a plain struct an owner.
class Cleanup {
public:
    Cleanup() = default;
    explicit Cleanup(std::function<void()> action) : action_(std::move(action)) {}
    Cleanup(Cleanup&& other) noexcept : action_(std::exchange(other.action_, nullptr)) {}
    Cleanup& operator=(Cleanup&& other) noexcept {
        Cleanup old(std::move(other));
        std::swap(action_, old.action_);
        return *this;
    }
    ~Cleanup() {
        if (action_) {
            action_();
        }
    }

private:
    std::function<void()> action_;
};

} // namespace sconce
