#include "render/model/repeats.hpp"

#include "base/disk_cache.hpp"
#include "gpu/geometry_heap.hpp"
#include "render/model/split_primitive.hpp"

#include <algorithm>
#include <unordered_map>

namespace sconce::render {
namespace {

bool isPlain(const Primitive& primitive) {
    return primitive.topology == Topology::Triangles && primitive.colors.empty() && primitive.influences.empty() &&
           primitive.morphTargets.empty();
}

bool haveSameGeometry(const Primitive& a, const Primitive& b) {
    return a.indices == b.indices && std::ranges::equal(bytesOf(a.vertices), bytesOf(b.vertices));
}

} // namespace

void exploitRepeats(std::span<MeshPiece> pieces, ThreadPool& pool) {
    std::unordered_map<std::uint64_t, std::uint32_t> firstWithHash;
    for (std::uint32_t i = 0; i < pieces.size(); ++i) {
        if (const Primitive& primitive = pieces[i].primitive; pieces.size() > 1 && isPlain(primitive)) {
            // A few vertices tell most meshes apart, and the comparison has the last word.
            const std::span sample =
                std::span(primitive.vertices).first(std::min<std::size_t>(primitive.vertices.size(), 64));
            const std::uint32_t first =
                firstWithHash.try_emplace(hashBytes(bytesOf(sample), primitive.indices.size()), i).first->second;
            if (first != i && haveSameGeometry(pieces[first].primitive, primitive)) {
                pieces[i].original = first;
                pieces[first].uses += pieces[i].uses;
            }
        }
    }

    constexpr std::size_t kLeastUses = 16;
    pool.forEach(pieces.size(), [&](std::size_t i) {
        MeshPiece& piece = pieces[i];
        // Together the levels have at most twice its indices.
        if (piece.original == kNone && piece.uses >= kLeastUses && isPlain(piece.primitive) &&
            3 * heapSize(piece.primitive) <= gpu::GeometryHeap::kLargestRange) {
            piece.levels = coarserLevels(piece.primitive);
        }
    });
}

} // namespace sconce::render
