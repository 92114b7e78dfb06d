#pragma once

#include "render/textures/gpu_environment.hpp"
#include "render/trace/accumulator.hpp"
#include "render/trace/ray_scene.hpp"

namespace sconce::render {

/// Keeps a picture's samples for as long as frames ask for the same picture.
class PathTracer {
public:
    PathTracer(gpu::Context& gpu, GpuEnvironments& environments, ThreadPool& pool)
        : gpu_(gpu), environments_(environments), pool_(pool) {}

    /// Traces for about that long, or with 0 to the end, in submissions of its own. `revision` must change with any
    /// scene or texture. Returns null when it has no picture yet.
    const shader::TraceData* refine(PictureRequest& request, std::uint64_t revision, float seconds);

    /// Frees what only tracing needs, but for the scenes' own structures.
    void rest();

    /// Null unless the last frame was traced.
    Accumulator* picture() const { return picture_.get(); }

private:
    void startPicture(const PictureRequest& request, shader::ViewData view);
    void weighSky(const shader::ViewData& view);

    gpu::Context& gpu_;
    GpuEnvironments& environments_;
    ThreadPool& pool_;
    PlacedScenes placed_;

    std::uint64_t frameHash_ = 0;
    std::shared_ptr<RayScene> scene_;
    std::uint64_t pictureHash_ = 0;
    std::shared_ptr<Accumulator> picture_;

    /// The environment that has been weighed, and its distribution, which an even one lacks.
    std::optional<Environment> sky_;
    std::shared_ptr<gpu::Buffer> skyDistribution_;
};

} // namespace sconce::render
