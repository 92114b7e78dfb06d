#include "batch/loaded_job.hpp"
#include "commands/commands.hpp"
#include "console.hpp"
#include "stopwatch.hpp"
#include "tracing.hpp"

namespace sconce::app {
namespace {

/// A device that was lost is replaced, for the jobs after this one.
ExitStatus finishJob(LoadedJob& job, Startup& startup) {
    const Stopwatch stopwatch;
    ExitStatus status = ExitStatus::Success;
    try {
        job.draw(startup);
    } catch (const std::exception& error) {
        job.result().error = error.what();
        status = reportCurrentException();
        if (const auto* own = dynamic_cast<const Error*>(&error); own && own->code() == ErrorCode::DeviceFailed) {
            startup.reopen();
        }
    }
    job.result().seconds += stopwatch.seconds();
    return status;
}

} // namespace

ExitStatus runRender(const Arguments& arguments) {
    const std::vector<Job> jobs = planJobs(arguments);
    Report report(arguments.report);
    Startup startup(arguments);

    const auto load = [&](std::size_t i) {
        const auto make = [&arguments, &jobs, i] { return std::make_unique<LoadedJob>(arguments, jobs[i], i == 0); };
        return i < jobs.size() ? std::async(i == 0 ? std::launch::deferred : std::launch::async, make)
                               : std::future<std::unique_ptr<LoadedJob>>();
    };
    ExitStatus status = ExitStatus::Success;
    auto next = load(0);
    for (std::size_t i = 0; i < jobs.size() && status <= ExitStatus::Failure && !startup.failed(); ++i) {
        if (wasInterrupted()) {
            reportError(fmt::format("interrupted, with {} of {} files left", jobs.size() - i, jobs.size()));
            return startup.close(ExitStatus::Failure);
        }
        const std::unique_ptr<LoadedJob> job = next.get();
        next = load(i + 1);
        status = std::max(status, finishJob(*job, startup));
        report.add(jobs[i], job->result());
    }
    return startup.close(status);
}

} // namespace sconce::app
