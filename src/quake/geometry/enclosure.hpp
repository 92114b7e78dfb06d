#pragma once

#include "quake/geometry/partition.hpp"

namespace sconce::quake {

/// Finds the space that a level's entities stand in, as a compiler does: by flooding out from them, through everything
/// but structural brushes. A flood that reaches the void is a leak; it is reported, and then nothing is enclosed.
class Enclosure {
public:
    Enclosure(const MapFile& map, const Solids& solids, std::vector<Fragment> shell, ThreadPool& pool,
              Warnings& warnings);

    /// False for every fragment of a level that is not sealed.
    bool facesVoid(const Fragment& fragment) const;

    /// For World::interior, in the scene's space.
    std::vector<WorldSplit> interior() const;

private:
    enum class Cell : std::uint8_t { Unreached, Solid, Reached };

    void markSolidCells(const Solids& solids, const std::vector<Partition::Portal>& portals);
    bool flood(const MapFile& map, const std::vector<Partition::Portal>& portals, Warnings& warnings);

    Partition partition_;
    std::vector<Cell> cells_;
    bool sealed_ = false;
};

} // namespace sconce::quake
