#pragma once

#include "base/bytes.hpp"

#include <array>

namespace sconce::test {

/// A reader that takes any bytes. It may refuse them with an Error, and must do nothing else that is wrong.
struct FuzzTarget {
    std::string_view name;
    /// Returns whether they were accepted.
    bool (*read)(ByteView bytes);
    /// Small files that it accepts.
    std::vector<Bytes> (*seeds)();
};

extern const std::array<FuzzTarget, 4> kFuzzTargets;

} // namespace sconce::test
