#pragma once

#include "base/warnings.hpp"
#include "quake/compiled/bsp_file.hpp"
#include "quake/light/lightmap_canvas.hpp"

#include <set>

namespace sconce::quake {

/// The light that a compiler left in a map, in its BSPX lumps, and in the .lit file beside it.
class StoredLight {
public:
    /// `colors` is the .lit file, or empty. The arguments must outlive it.
    StoredLight(const BspFile& bsp, const MapFile& entities, ByteView colors, Warnings& warnings);

    bool empty() const { return values_.empty(); }

    /// One face's share.
    struct Patch {
        /// From a point of the face to its luxels, the first of which is at 0.
        Projection toLuxels;
        glm::ivec2 size{0};
        /// In luxels from the start of the light.
        std::uint64_t first = 0;
        std::vector<std::uint32_t> styles;
    };

    /// Without styles for a face that has no light, or whose light is not all there.
    Patch patchOf(std::uint32_t face) const;
    /// Its values on a chart that was laid out on Patch::toLuxels. Lights that start off are left out.
    std::vector<StyledTexels> texelsOf(const Patch& patch, const Chart& chart) const;

private:
    void chooseValues(ByteView colors);
    /// A BSPX lump with a record for each face, or nothing.
    ByteView perFace(std::string_view name, std::size_t leastSize) const;
    std::vector<std::uint32_t> stylesOf(std::uint32_t face) const;

    const BspFile& bsp_;
    Warnings& warnings_;
    ByteView values_;
    std::size_t channels_ = 1;
    /// In texels.
    double spacing_ = 16;
    std::set<std::uint32_t> stylesThatAreOff_;
};

} // namespace sconce::quake
