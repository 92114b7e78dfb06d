#pragma once

#include "base/bytes.hpp"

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

} // namespace sconce::test
