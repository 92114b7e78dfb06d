#pragma once

#include "base/bytes.hpp"

namespace sconce::test {

/// KHR_meshopt_compression's version 1, with a mode for each four bytes of an element. It takes the ways of packing in
/// turn, so as to use them all, and does not try to be small.
Bytes meshoptStreamOf(ByteView elements, const Bytes& channelModes);

} // namespace sconce::test
