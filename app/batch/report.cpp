#include "batch/report.hpp"

#include "console.hpp"
#include "json_writer.hpp"

namespace sconce::app {

Report::Report(std::filesystem::path path) : path_(std::move(path)) {
    if (!path_.empty() && path_ != kStandardStream) {
        file_.rdbuf()->pubsetbuf(nullptr, 0);
        file_.open(path_, std::ios::app);
        if (!file_) {
            throw Error(ErrorCode::Io, fmt::format("{}: cannot write the report", path_.string()));
        }
    }
}

void Report::add(const Job& job, const JobResult& result) {
    const char* outcome = result.written.empty() ? "skipped" : "ok";
    const std::string line = json::object({{"file", json::text(job.files.front().string())},
                                           {"status", json::text(result.error.empty() ? outcome : "failed")},
                                           {"written", json::texts(result.written)},
                                           {"skipped", json::texts(result.skipped)},
                                           {"warnings", json::texts(result.warnings)},
                                           {"error", result.error.empty() ? "null" : json::text(result.error)},
                                           {"seconds", json::number(result.seconds)}}) +
                             '\n';
    if (path_ == kStandardStream) {
        print(line);
    } else if (!path_.empty() && !(file_ << line << std::flush)) {
        throw Error(ErrorCode::Io, fmt::format("{}: cannot write the report", path_.string()));
    }
}

} // namespace sconce::app
