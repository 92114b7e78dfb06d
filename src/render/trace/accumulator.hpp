#pragma once

#include "gpu/context.hpp"
#include "shared/trace.h"
#include "shared/view.h"

#include <sconce/path_tracing.hpp>

namespace sconce::render {

/// Gathers one picture's samples. They come in rounds over the pixels that still need them, and each round in pieces
/// short enough that no watchdog fires. Only the rounds decide the result.
class Accumulator {
public:
    /// Fills in the pixels of `data`.
    Accumulator(gpu::Context& gpu, const shader::ViewData& view, const shader::TraceData& data, std::uint32_t variant);

    /// Traces one piece, and waits for it.
    void advance();

    bool isFinished() const { return listed_ == 0; }
    bool hasEveryPixel() const { return round_ > 0; }
    float done() const;
    const shader::TraceData& data() const { return data_; }

    /// All but the colour. It waits for the device.
    LayeredImage readLayers();

private:
    void listPixels(std::uint32_t variant);
    gpu::Bindings bindings(gpu::Recorder& recorder) const;

    gpu::Context& gpu_;
    shader::ViewData view_;
    shader::TraceData data_;
    std::uint32_t variant_;
    std::shared_ptr<gpu::Buffer> pixels_;
    /// The first is this round's.
    std::array<std::shared_ptr<gpu::Buffer>, 2> lists_;

    std::uint32_t round_ = 0;
    std::uint32_t listed_;
    std::uint32_t traced_ = 0;
    /// Pixels times steps.
    double pieceSize_ = 4096;
    double workLeft_;
    double workAtStart_;
};

} // namespace sconce::render
