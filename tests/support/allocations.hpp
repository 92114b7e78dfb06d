#pragma once

#include <cstddef>

namespace sconce::test {

/// Calls of operator new so far. Under a sanitizer, none are counted.
std::size_t allocationsOnThisThread();

} // namespace sconce::test
