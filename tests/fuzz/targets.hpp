#pragma once

#include "base/allowance.hpp"
#include "base/thread_pool.hpp"
#include "base/warnings.hpp"

namespace sconce::test {

/// A reader that takes any bytes. It may refuse them with an Error, and must do nothing else that is wrong.
struct FuzzTarget {
    std::string_view name;
    /// Returns whether they were accepted.
    bool (*read)(ByteView bytes);
    /// Small files that it accepts.
    std::vector<Bytes> (*seeds)();
    /// Whether its files spell numbers out.
    bool text = false;
};

/// A new target needs only its line in this list.
std::span<const FuzzTarget> fuzzTargets();

/// Deeper than a map looks for its textures.
inline constexpr std::string_view kNowhere = "/nowhere/1/2/3/4/5/6/7";

struct SmallLoad {
    LoadOptions options{.onProgress = [](float) {}, .limits = {64, 10'000, 1'000'000, 64}, .confine = kNowhere};
    Allowance allowance{options};
    ThreadPool pool{1};
    Warnings warnings{{}};
};

/// What the renderer relies on. An Error from here is a fault, and is left to escape.
void useScene(const SceneData& scene);

template <class Read>
bool accepts(Read read) {
    try {
        read();
        return true;
    } catch (const Error&) {
        return false;
    }
}

bool readAsKtx2(ByteView bytes);
bool readAsMesh(ByteView bytes);

} // namespace sconce::test
