#pragma once

#include <sconce/canvas.hpp>
#include <sconce/image.hpp>

namespace sconce {

/// The built-in font: Latin-1 in 16 rows of 16 cells, white on clear, with colour multiplied by alpha.
Image fontAtlas();

/// Where a character is in the atlas, from 0 to 1.
Rect fontCell(char32_t character);

} // namespace sconce
