#include "gltf/images.hpp"

#include "image/decode.hpp"

namespace sconce::gltf {

ImageChoice::ImageChoice(const Document& document, std::vector<Json> candidates, std::string_view consequence)
    : document_(document), candidates_(std::move(candidates)), consequence_(consequence) {
    openNext();
}

void ImageChoice::openNext() {
    for (; !candidates_.empty(); candidates_.erase(candidates_.begin())) {
        const Json& json = candidates_.front();
        const bool isFile = json.has("uri") && !json.text("uri").starts_with("data:");
        const std::string name = isFile ? std::string(json.text("uri")) : json.name();
        place_ = name.empty() ? json.place() : fmt::format("{}: {:.200}", json.place(), name);
        own_ = {};
        view_ = {};
        // A buffer that is missing or too short is no fault of the image.
        const bool inBuffer =
            !json.has("uri") && json.optionalIndex("bufferView", document_.buffers.viewCount()) != kNone;
        if (inBuffer) {
            view_ = document_.buffers.viewOf(json);
        }
        if (attempt([&] {
                own_ = inBuffer ? Bytes() : document_.buffers.uriOf(json, UriUse::Image);
                blaming(place_, [&] { document_.allowance.spend(decodedSize(bytes())); });
            })) {
            return;
        }
    }
}

bool ImageChoice::attempt(const std::function<void()>& step) const {
    if (!view_.overrun.empty()) {
        return view_.read(document_.warnings, [&] {
            step();
            return true;
        });
    }
    return document_.warnings.forgiving(candidates_.size() > 1 ? "its fallback is tried" : consequence_, step);
}

Image ImageChoice::decode(ThreadPool& pool) {
    Decoding decoding{.pool = &pool};
    // Without a handler, a picture that ends early is refused.
    if (view_.overrun.empty() && !document_.warnings.strict()) {
        decoding.onWarning = [&](std::string_view defect) { document_.warnings.add("{}: {}", place_, defect); };
    }
    Image image;
    const auto decodeFirst = [&] { image = blaming(place_, [&] { return decodeImage(bytes(), decoding); }); };
    while (!candidates_.empty() && !attempt(decodeFirst)) {
        candidates_.erase(candidates_.begin());
        openNext();
    }
    own_ = Bytes();
    return image;
}

} // namespace sconce::gltf
