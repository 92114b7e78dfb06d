#pragma once

#include "meshfile/materials.hpp"

#include <span>

namespace sconce::meshfile {

/// Describes the surfaces, which have only their names so far, from the files that an OBJ's `mtllib` lines name.
void readMaterialLibraries(std::span<const std::string_view> lines, const Reading& reading,
                           std::vector<Surface>& surfaces);

/// The same from one file's text. `folder` leads from the model to it. Sets `found` for each surface that it defines.
void readMtl(std::string_view text, const std::string& folder, std::vector<Surface>& surfaces,
             std::vector<bool>& found);

} // namespace sconce::meshfile
