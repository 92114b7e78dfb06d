#include "batch/jobs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <iostream>
#include <map>
#include <set>
#include <sstream>

namespace sconce::app {
namespace fs = std::filesystem;
namespace {

/// A name a line, or names that end in zero bytes, as "find -print0" writes them.
void appendListed(std::istream& list, std::vector<fs::path>& files) {
    std::stringstream whole;
    whole << list.rdbuf();
    if (whole.view().starts_with("\xFF\xFE") || whole.view().starts_with("\xFE\xFF")) {
        throw Error(ErrorCode::BadInput, "the list of files is UTF-16; save it as UTF-8");
    }
    std::istringstream text(whole.str().substr(whole.view().starts_with("\xEF\xBB\xBF") ? 3 : 0));
    const char separator = text.view().find('\0') == std::string_view::npos ? '\n' : '\0';
    for (std::string name; std::getline(text, name, separator);) {
        if (separator == '\n') {
            name.erase(name.find_last_not_of(" \t\r") + 1);
        }
        if (!name.empty()) {
            files.emplace_back(name);
        }
    }
}

std::vector<fs::path> inputsOf(const Arguments& arguments) {
    if (arguments.files.empty() && arguments.list.empty()) {
        throw UsageError("FILE is required, or - for a list on standard input");
    }
    std::vector<fs::path> files;
    for (const fs::path& file : arguments.files) {
        if (file == kStandardStream) {
            appendListed(std::cin, files);
        } else {
            files.push_back(file);
        }
    }
    if (!arguments.list.empty()) {
        std::ifstream list(arguments.list, std::ios::binary);
        if (std::error_code error; !list || fs::is_directory(arguments.list, error)) {
            throw Error(ErrorCode::Io, fmt::format("{}: cannot read the list", arguments.list.string()));
        }
        appendListed(list, files);
    }
    return files;
}

std::vector<Job> planBatch(const Arguments& arguments, const std::vector<fs::path>& files) {
    std::error_code error;
    if (fs::create_directories(arguments.output, error); error) {
        throw Error(ErrorCode::Io, fmt::format("{}: cannot make the folder: {}", arguments.output, error.message()));
    }
    constexpr std::array kExtensions{".png", ".jpg", ".webp", ".exr"};
    const ImageFormat format = arguments.format.value_or(ImageFormat::Png);

    std::vector<Job> jobs;
    std::set<std::string> taken;
    std::map<std::string, int> copies;
    for (std::size_t i = 0; i < files.size(); ++i) {
        const std::string stem = files[i].stem().string();
        std::string name = stem;
        while (!taken.insert(name).second) {
            name = fmt::format("{}-{}", stem, ++copies[stem] + 1);
        }
        if ((i + 1) % arguments.shard.count == arguments.shard.index % arguments.shard.count) {
            jobs.push_back({{files[i]},
                            fs::path(arguments.output) / (name + kExtensions.at(static_cast<std::size_t>(format))),
                            format});
        }
    }
    return jobs;
}

} // namespace

fs::path Job::outputFor(std::string_view camera, std::size_t frame, std::optional<std::uint32_t> frames) const {
    if (output == kStandardStream) {
        return output;
    }
    std::string label = camera.empty() ? "" : fmt::format("@{}", camera);
    std::ranges::replace(label, '/', '_');
    if (frames) {
        label += fmt::format("-{:0{}}", frame, std::max<std::size_t>(4, std::to_string(*frames - 1).size()));
    }
    return output.parent_path() / (output.stem().string() + label + output.extension().string());
}

std::vector<Job> planJobs(const Arguments& arguments) {
    std::error_code error;
    if (arguments.output.ends_with('/') ||
        (arguments.output != kStandardStream && fs::is_directory(arguments.output, error))) {
        return planBatch(arguments, inputsOf(arguments));
    }
    if (arguments.shard.count > 1) {
        throw UsageError("--shard needs a folder for --output, such as pictures/");
    }
    const std::optional<ImageFormat> named =
        arguments.output == kStandardStream ? ImageFormat::Png : imageFormatOf(arguments.output);
    if (!named && !arguments.format) {
        throw UsageError(fmt::format("--output: '{}' must end in .png, .jpg, .webp or .exr, or in / for a folder",
                                     arguments.output));
    }
    Job job{inputsOf(arguments), arguments.output, arguments.format.value_or(named.value_or(ImageFormat::Png))};
    if (job.files.empty()) {
        throw Error(ErrorCode::BadInput, "the list names no file");
    }
    return {std::move(job)};
}

} // namespace sconce::app
