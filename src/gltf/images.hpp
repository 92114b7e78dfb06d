#pragma once

#include "base/thread_pool.hpp"
#include "gltf/document.hpp"

#include <sconce/image.hpp>

namespace sconce::gltf {

/// The first of several images that can be read. One that cannot is a warning.
class ImageChoice {
public:
    /// Reads the file, and spends what its pixels will take. `consequence` says what happens when none will do.
    ImageChoice(const Document& document, std::vector<Json> candidates, std::string_view consequence);

    /// Empty when none will do.
    Image decode(ThreadPool& pool);

private:
    void openNext();
    bool attempt(const std::function<void()>& step) const;
    ByteView bytes() const { return own_.empty() ? view_.bytes : own_; }

    const Document& document_;
    /// The one that is open comes first.
    std::vector<Json> candidates_;
    std::string_view consequence_;
    std::string place_;
    /// One of these is empty.
    BufferView view_;
    Bytes own_;
};

} // namespace sconce::gltf
