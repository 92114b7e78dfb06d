#include "base/files.hpp"
#include "fuzz/targets.hpp"
#include "support/files.hpp"

#include <random>

namespace sconce::test {
namespace {

class Mutations : public testing::TestWithParam<std::size_t> {};

INSTANTIATE_TEST_SUITE_P(Readers, Mutations, testing::Range<std::size_t>(0, fuzzTargets().size()),
                         [](const auto& which) { return std::string(fuzzTargets()[which.param].name); });

TEST_P(Mutations, OfAGoodFileAreReadOrRefused) {
    constexpr std::array<std::string_view, 8> kHostile{"0",   "-1",    "4294967295", "1e38",
                                                       "nan", "65536", "{",          "\xFF\xFF\xFF\x7F"};
    const FuzzTarget& target = fuzzTargets()[GetParam()];
    std::mt19937 random(1);
    int refused = 0;
    for (const Bytes& seed : target.seeds()) {
        ASSERT_TRUE(target.read(seed)) << textOf(seed);
        for (int round = 0; round < 300; ++round) {
            Bytes file = seed;
            const auto place = file.begin() + static_cast<std::ptrdiff_t>(random() % file.size());
            if (const std::string_view word = kHostile.at(random() % kHostile.size()); round % 3 == 0) {
                file.insert(file.erase(place), word.begin(), word.end());
            } else if (round % 3 == 1) {
                *place = static_cast<std::uint8_t>(random());
            } else {
                file.erase(place, file.end());
            }
            refused += target.read(file) ? 0 : 1;
        }
    }
    EXPECT_GT(refused, 200);
}

} // namespace
} // namespace sconce::test
