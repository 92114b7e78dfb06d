#pragma once

#include "quake/light/bake/luxel_grid.hpp"
#include "quake/light/tracer.hpp"

#include <map>

namespace sconce::quake {

struct BakeInputs {
    const Level::Data& level;
    const Tracer& tracer;
    LightSettings settings;
    /// Whether any light has dirt.
    bool measuresDirt = false;
    bool hasSky = false;

    /// What dirt leaves of a light, from 0 to 1.
    float cleanness(const DirtRule& rule, float occlusion) const;
};

/// The light on one surface, as a bake gathers it. Lamps and suns are sampled as finely as the settings ask. Dirt and
/// bounced light change slowly, and are sampled once a luxel.
struct SurfaceLight {
    Luxels luxels;
    /// With more than one sample to a luxel. Its list is dropped once it is lit.
    std::optional<Luxels> finer;

    /// For each sample.
    std::map<LayerKey, LuxelValues> layers;
    /// For each of the luxels' cells: from 0 to 1 in every channel, and the bounced light by style before dirt.
    CellValues occlusion;
    std::map<std::uint8_t, CellValues> bounced;

    const Luxels& samples() const { return finer ? *finer : luxels; }
    int samplesASide() const { return samples().size.x / luxels.size.x; }
    float occlusionAt(std::uint32_t sampleCell) const {
        return occlusion.empty() ? 0 : occlusion.atFiner(sampleCell, samplesASide()).x;
    }

    /// Joins the layers of one style and joining to `sums`, which has a value for each sample.
    void join(const BakeInputs& in, std::uint8_t style, Joining joining, LuxelValues& sums) const;
    /// Those of its layers and of its bounced light, in order.
    std::vector<std::uint8_t> styles() const;
    std::size_t sampleCount() const;
};

/// Calls `visit` with the cell and the index of each luxel.
template <class Visit>
void forEachLuxel(const Luxels& luxels, Visit visit) {
    for (std::uint32_t cell = 0; cell < luxels.cells.size(); ++cell) {
        if (luxels.cells[cell] < Luxels::kSpare) {
            visit(cell, luxels.cells[cell]);
        }
    }
}

} // namespace sconce::quake
