#pragma once

#include <sconce/image.hpp>

namespace sconce {

/// Gives blue the Z of the unit vector whose X and Y are in red and green.
void rebuildNormalZ(Image& image);

/// For an image that is used as a normal map. One that holds only X and Y, as grey and alpha or as red and green with
/// no blue, becomes an ordinary one, with its mipmaps. Any other is left alone.
void completeNormalMap(Image& image);

} // namespace sconce
