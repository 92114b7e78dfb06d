#pragma once

#include "base/fail.hpp"

#include <sconce/handle.hpp>

#include <cstdint>
#include <deque>
#include <limits>
#include <optional>
#include <random>
#include <string_view>
#include <vector>

namespace sconce {

/// Owns values and names them by handles that go stale when the value is removed. Values never move.
template <class Tag, class Value>
class HandlePool {
public:
    /// `noun` is what error messages call a value. Pools start from unlike generations, so that one does not take
    /// another's handle for its own.
    explicit HandlePool(std::string_view noun, std::uint32_t firstGeneration = std::random_device{}() / 2 + 1)
        : noun_(noun), firstGeneration_(firstGeneration) {}

    Handle<Tag> add(Value value) {
        if (free_.empty()) {
            slots_.push_back({.generation = firstGeneration_});
            free_.push_back(static_cast<std::uint32_t>(slots_.size() - 1));
        }
        const std::uint32_t index = free_.back();
        slots_[index].value.emplace(std::move(value));
        free_.pop_back();
        return {index, slots_[index].generation};
    }

    Value& get(Handle<Tag> handle) {
        if (handle.index < slots_.size()) {
            Slot& slot = slots_[handle.index];
            if (slot.value && slot.generation == handle.generation) {
                return *slot.value;
            }
        }
        failArgument("the {} handle is {}", noun_, handle ? "stale, or belongs to another renderer" : "empty");
    }

    Value remove(Handle<Tag> handle) {
        Value value = std::move(get(handle));
        Slot& slot = slots_[handle.index];
        slot.value.reset();
        // A slot that has run out of generations is never used again.
        if (slot.generation != std::numeric_limits<std::uint32_t>::max()) {
            ++slot.generation;
            free_.push_back(handle.index);
        }
        return value;
    }

private:
    struct Slot {
        std::optional<Value> value;
        std::uint32_t generation = 0;
    };

    std::string_view noun_;
    std::uint32_t firstGeneration_;
    std::deque<Slot> slots_;
    std::vector<std::uint32_t> free_;
};

} // namespace sconce
