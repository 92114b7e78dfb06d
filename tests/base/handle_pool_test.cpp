#include "base/handle_pool.hpp"
#include "support/files.hpp"

#include <rapidcheck/gtest.h>

namespace sconce::test {
namespace {

using Pool = HandlePool<struct Tag, int>;
using IntHandle = Handle<Tag>;

RC_GTEST_PROP(HandlePool, LiveHandlesKeepTheirValuesAndDeadOnesStayDead, (const std::vector<std::uint8_t>& steps)) {
    Pool pool("number");
    std::vector<std::pair<IntHandle, int>> live;
    std::vector<IntHandle> dead;
    int next = 0;
    for (const std::uint8_t step : steps) {
        if (step % 2 == 0 || live.empty()) {
            live.emplace_back(pool.add(next), next);
            ++next;
        } else {
            std::swap(live[step % live.size()], live.back());
            RC_ASSERT(pool.remove(live.back().first) == live.back().second);
            dead.push_back(live.back().first);
            live.pop_back();
        }
        for (const auto& entry : live) {
            RC_ASSERT(pool.get(entry.first) == entry.second);
        }
    }
    for (const IntHandle& handle : dead) {
        RC_ASSERT_THROWS_AS(pool.get(handle), Error);
        RC_ASSERT_THROWS_AS(pool.remove(handle), Error);
    }
}

TEST(HandlePool, ReusesSlotsUntilTheirGenerationsRunOut) {
    Pool pool("number", std::numeric_limits<std::uint32_t>::max() - 1);
    for (const std::uint32_t slot : {0, 0, 1}) {
        const IntHandle handle = pool.add(1);
        EXPECT_EQ(handle.index, slot);
        pool.remove(handle);
    }
}

TEST(HandlePool, SaysWhatIsWrongWithAHandle) {
    Pool pool("number");
    pool.add(1);
    EXPECT_EQ(errorOf(ErrorCode::InvalidArgument, [&] { pool.get({}); }), "the number handle is empty");
    EXPECT_THAT(errorOf(ErrorCode::InvalidArgument, [&] { pool.get({99, 1}); }), HasSubstr("stale"));
}

} // namespace
} // namespace sconce::test
