#pragma once

#include "batch/report.hpp"
#include "look.hpp"
#include "startup.hpp"

namespace sconce::app {

/// A job with all done that needs no device, so that it can be made while another is drawn.
class LoadedJob {
public:
    /// What goes wrong is kept for `draw` to throw.
    LoadedJob(const Arguments& arguments, const Job& job, bool showProgress);

    /// Draws and writes the pictures, and adds them to the result.
    void draw(Startup& startup);

    JobResult& result() { return result_; }

private:
    struct Picture {
        ShotPlan::Shot shot;
        float exposure = 0;
        std::filesystem::path output;
    };

    void load(bool showProgress);
    bool skips(const std::filesystem::path& output);
    void drawPictures(const UploadedStage& stage, Renderer& renderer);
    void write(Renderer& renderer, const std::filesystem::path& output, bool mustShow);
    void reportEmpty();

    const Arguments& arguments_;
    const Job& job_;
    JobResult result_;
    std::exception_ptr failure_;
    std::optional<LoadedStage> stage_;
    Look look_;
    /// A warning has said why nothing can be seen.
    bool knownBlank_ = false;
    std::vector<Picture> pictures_;
};

} // namespace sconce::app
