#include "commands/commands.hpp"
#include "console.hpp"
#include "stage.hpp"
#include "startup.hpp"
#include "tracing.hpp"

#include <set>

namespace sconce::app {
namespace fs = std::filesystem;
namespace {

constexpr std::string_view kStandardOutput = "-";

struct Job {
    std::span<const fs::path> files;
    fs::path output;
};

/// A job for each file. Files of one name get numbers, so that none overwrites another.
std::vector<Job> planBatch(const Arguments& arguments) {
    std::error_code error;
    if (fs::create_directories(arguments.output, error); error) {
        throw Error(ErrorCode::Io, fmt::format("{}: cannot make the folder: {}", arguments.output, error.message()));
    }
    std::vector<Job> jobs;
    std::set<std::string> taken;
    for (const fs::path& file : arguments.files) {
        std::string name = file.stem().string();
        for (int copy = 2; !taken.insert(name).second; ++copy) {
            name = fmt::format("{}-{}", file.stem().string(), copy);
        }
        jobs.push_back({{&file, 1}, fs::path(arguments.output) / (name + ".png")});
    }
    return jobs;
}

std::vector<Job> planJobs(const Arguments& arguments) {
    std::error_code error;
    if (arguments.output.ends_with('/') ||
        (arguments.output != kStandardOutput && fs::is_directory(arguments.output, error))) {
        return planBatch(arguments);
    }
    if (arguments.output != kStandardOutput && !imageFormatOf(arguments.output)) {
        throw UsageError(fmt::format("--output: '{}' must end in .png, .jpg, .webp or .exr, or in / for a folder",
                                     arguments.output));
    }
    return {{arguments.files, arguments.output}};
}

fs::path numbered(const fs::path& output, std::size_t frame, std::size_t count) {
    const std::size_t digits = std::max<std::size_t>(4, std::to_string(count - 1).size());
    return output.parent_path() /
           fmt::format("{}-{:0{}}{}", output.stem().string(), frame, digits, output.extension().string());
}

void run(const Job& job, const Arguments& arguments, Startup& startup) {
    Stage stage(arguments, job.files);
    const std::vector<Shot> shots = stage.planShots(arguments.frames.value_or(1));
    Renderer& renderer = startup.renderer();
    stage.bake();
    stage.upload(renderer);
    stage.settings().environment = startup.environment();
    stage.settings().hdrOutput = imageFormatOf(job.output) == ImageFormat::Exr;
    const bool traced = stage.settings().method == RenderMethod::PathTrace;
    for (std::size_t i = 0; i < shots.size() && !wasInterrupted(); ++i) {
        if (traced) {
            traceShot(stage, shots[i], renderer, arguments);
        } else {
            stage.draw(shots[i]);
        }
        const fs::path output = arguments.frames ? numbered(job.output, i, shots.size()) : job.output;
        if (job.output == kStandardOutput) {
            const std::vector<std::uint8_t> png = encodeImage(renderer.readPixels(), ImageFormat::Png);
            print({reinterpret_cast<const char*>(png.data()), png.size()});
        } else if (stage.settings().hdrOutput && traced && stage.settings().supersample == 1) {
 writeImage(output, renderer.readLayers());
 } else if (stage.settings().hdrOutput) {
            writeImage(output, renderer.readHdrPixels());
        } else {
            writeImage(output, renderer.readPixels());
        }
    }
}

} // namespace

ExitStatus runRender(const Arguments& arguments) {
    const std::vector<Job> jobs = planJobs(arguments);
    Startup startup(arguments);
    ExitStatus status = ExitStatus::Success;
    for (const Job& job : jobs) {
        try {
            run(job, arguments, startup);
        } catch (...) {
            status = reportCurrentException();
            if (status != ExitStatus::Failure || startup.failed()) {
                break;
            }
        }
    }
    return startup.close(status);
}

} // namespace sconce::app
