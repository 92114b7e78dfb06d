#include "render/passes/view_pass.hpp"

namespace sconce::render {

// Drawing it apart keeps the scene in one pass, whose own depth may have many samples and need never be stored. In most
// frames nothing reads it, and the graph drops it.
Target drawDepth(Graph& graph, const Shot& shot) {
    const Target depth = graph.create({"depth", shot.plan.size, graph.device().depthFormats().sampled});
    graph.draw({.name = "depth", .depth = {depth, gpu::Load::Clear}},
               [&shot](gpu::GraphPass& pass) { drawOpaque(throughCamera(pass, shot), shot.sight, Drawing::Depth); });
    return depth;
}

} // namespace sconce::render
