#pragma once

#include "arguments.hpp"

namespace sconce::app {

inline constexpr std::string_view kStandardStream = "-";

/// Files that are loaded together, and where their picture goes.
struct Job {
    std::vector<std::filesystem::path> files;
    std::filesystem::path output;
    ImageFormat format = ImageFormat::Png;

    /// The output, with the label of one camera of several and the number of one frame of a sequence.
    std::filesystem::path outputFor(std::string_view camera, std::size_t frame,
                                    std::optional<std::uint32_t> frames) const;
};

/// One job, or one for each file of this shard when the output is a folder. Names depend on the whole list alone, so
/// shards and resumed runs agree on them.
std::vector<Job> planJobs(const Arguments& arguments);

} // namespace sconce::app
