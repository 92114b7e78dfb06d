#include "gpu/memory/range_allocator.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>

namespace sconce::test {
namespace {

constexpr std::uint64_t kCapacity = 2048;

/// The same job, done with a flag for each byte.
struct Model {
    std::vector<bool> taken = std::vector<bool>(kCapacity);

    bool isFree(std::uint64_t offset, std::uint64_t size) const {
        for (std::uint64_t i = offset; i < offset + size; ++i) {
            if (i >= kCapacity || taken[i]) {
                return false;
            }
        }
        return true;
    }

    void mark(std::uint64_t offset, std::uint64_t size, bool value) {
        std::fill_n(taken.begin() + static_cast<std::ptrdiff_t>(offset), size, value);
    }
};

RC_GTEST_PROP(RangeAllocator, NeverOverlapsNeverMissesRoomAndGetsItAllBack, (const std::vector<std::uint32_t>& steps)) {
    gpu::RangeAllocator allocator(kCapacity);
    Model model;
    std::vector<std::pair<std::uint64_t, std::uint64_t>> live;
    for (const std::uint32_t step : steps) {
        if (step % 3 == 0 && !live.empty()) {
            std::swap(live[step / 3 % live.size()], live.back());
            allocator.release(live.back().first, live.back().second);
            model.mark(live.back().first, live.back().second, false);
            live.pop_back();
            continue;
        }
        const std::uint64_t size = step % 251 + 1;
        const std::uint64_t alignment = std::uint64_t{1} << (step / 251 % 8);
        if (const std::optional<std::uint64_t> offset = allocator.allocate(size, alignment)) {
            RC_ASSERT(*offset % alignment == 0U);
            RC_ASSERT(model.isFree(*offset, size));
            model.mark(*offset, size, true);
            live.emplace_back(*offset, size);
        } else {
            for (std::uint64_t at = 0; at < kCapacity; at += alignment) {
                RC_ASSERT_FALSE(model.isFree(at, size));
            }
        }
        RC_ASSERT(allocator.used() ==
                  static_cast<std::uint64_t>(std::count(model.taken.begin(), model.taken.end(), true)));
    }
    for (const auto& range : live) {
        allocator.release(range.first, range.second);
    }
    RC_ASSERT(allocator.allocate(kCapacity, 1).has_value());
}

TEST(RangeAllocator, TakesTheTightestFit) {
    gpu::RangeAllocator allocator(100);
    for (const std::uint64_t size : {30, 10, 10, 50}) {
        ASSERT_TRUE(allocator.allocate(size, 1));
    }
    allocator.release(0, 30);
    allocator.release(40, 10);
    EXPECT_EQ(allocator.allocate(8, 1), 40U);
}

} // namespace
} // namespace sconce::test
