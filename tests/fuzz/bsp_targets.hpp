#pragma once

#include "base/bytes.hpp"

namespace sconce::test {

bool readAsBsp(ByteView bytes);
std::vector<Bytes> bspSeeds();

} // namespace sconce::test
