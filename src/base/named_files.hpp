#pragma once

#include "base/warnings.hpp"

#include <sconce/load.hpp>

#include <filesystem>
#include <map>
#include <mutex>
#include <optional>
#include <string_view>
#include <vector>

namespace sconce {

/// Finds the files that a model names, and decides which of them it may have. For any thread.
///
/// A model may name files in its own folder and below, and under GltfOptions::root. A name that leads elsewhere, such
/// as a path on another computer or a URL, is looked for beside and below the model. Pictures may also lie in a
/// "textures" or "images" folder next to the model's own, unless the load is strict or confined.
class NamedFiles {
public:
    /// `folder` is the model's own. The options and the warnings must outlive this.
    NamedFiles(std::filesystem::path folder, const LoadOptions& options, Warnings& warnings);

    /// The path to give to Allowance::read, which reports a file that is missing. Throws for a name that leads where
    /// the model may not. `otherSpelling` is tried when there is no file of the name itself.
    std::filesystem::path data(std::string_view name, std::string_view otherSpelling = {}) const;
    /// The same for a file that is only ever decoded as an image.
    std::filesystem::path picture(std::string_view name, std::string_view otherSpelling = {}) const;

private:
    struct Name;
    using Found = std::optional<std::filesystem::path>;

    std::filesystem::path find(std::string_view name, std::string_view otherSpelling, bool nextDoor) const;
    bool allows(const Name& name) const;
    Found asNamed(const Name& name, bool nextDoor) const;
    Found elsewhere(const Name& name, bool nextDoor) const;
    Found below(const std::string& fileName) const;
    Found inSibling(std::string_view sibling, std::string_view relative) const;

    std::filesystem::path folder_;
    const LoadOptions& options_;
    Warnings& warnings_;
    mutable std::once_flag listed_;
    /// By file name in lower case: the one nearest to the model.
    mutable std::map<std::string, std::filesystem::path> filesBelow_;
};

} // namespace sconce
