#pragma once

#include "meshfile/soup.hpp"

namespace sconce::meshfile {

/// A node for each object, with a primitive for each of its parts.
LoadedScene buildScene(Soup soup, const Reading& reading);

} // namespace sconce::meshfile
