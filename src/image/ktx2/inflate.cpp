#include "base/huge_pages.hpp"
#include "image/ktx2/container.hpp"
#include "image/shared_library.hpp"

#include <libdeflate.h>
#include <zstd.h>

#include <memory>

namespace sconce::ktx2 {
namespace {

struct Libzstd {
    SharedLibrary library{"libzstd.so.1", "a KTX2 image with Zstandard"};
    SCONCE_IMPORT(library, ZSTD_decompress);
};

bool inflateZstandard(ByteView packed, Bytes& into) {
    static const Libzstd zstd;
    return zstd.ZSTD_decompress(into.data(), into.size(), packed.data(), packed.size()) == into.size();
}

bool inflateZlib(ByteView packed, Bytes& into) {
    const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> zlib(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    if (!zlib) {
        throw std::bad_alloc();
    }
    return libdeflate_zlib_decompress(zlib.get(), packed.data(), packed.size(), into.data(), into.size(), nullptr) ==
           LIBDEFLATE_SUCCESS;
}

} // namespace

ByteView inflate(const Level& level, Supercompression supercompression, Bytes& storage) {
    if (supercompression == Supercompression::None) {
        return level.stored;
    }
    const bool isZlib = supercompression == Supercompression::Zlib;
    resizeLarge(storage, level.inflatedSize);
    if (!(isZlib ? inflateZlib : inflateZstandard)(level.stored, storage)) {
        failInput("damaged KTX2: the {} data of the {}x{} level is wrong", isZlib ? "zlib" : "Zstandard", level.width,
                  level.height);
    }
    return storage;
}

} // namespace sconce::ktx2
