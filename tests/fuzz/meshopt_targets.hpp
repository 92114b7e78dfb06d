#pragma once

#include "base/bytes.hpp"

namespace sconce::test {

/// A byte for the stride, two for the count, and then attributes in version 1.
bool readAsMeshopt(ByteView bytes);
std::vector<Bytes> meshoptSeeds();

} // namespace sconce::test
