#pragma once

#include "batch/jobs.hpp"

#include <fstream>

namespace sconce::app {

/// What became of one job.
struct JobResult {
    std::vector<std::string> written;
    std::vector<std::string> skipped;
    std::vector<std::string> warnings;
    /// Empty on success.
    std::string error;
    double seconds = 0;
};

/// A line of JSON for each job. Lines are appended whole, so shards and resumed runs may share one file.
class Report {
public:
    /// With an empty path it writes nothing, and with "-" to standard output.
    explicit Report(std::filesystem::path path);

    void add(const Job& job, const JobResult& result);

private:
    std::filesystem::path path_;
    std::ofstream file_;
};

} // namespace sconce::app
