#include "environment/built_in.hpp"

#include "environment/data.hpp"

asm(R"(.pushsection .rodata
       .balign 16
       builtInStart: .incbin ")" SCONCE_BUILT_IN_FILE R"("
       builtInEnd:
       .popsection)");
extern "C" [[gnu::visibility("hidden")]] const std::uint8_t builtInStart[], builtInEnd[]; // NOLINT(*-avoid-c-arrays)

namespace sconce {

constexpr std::size_t kResponseTableBytes =
    Environment::Data::kTexelSize * shader::kResponseTableSize * shader::kResponseTableSize;

ByteView builtInResponseTable() {
    return ByteView(builtInStart, builtInEnd).first(kResponseTableBytes);
}

ByteView builtInStudio() {
    return ByteView(builtInStart, builtInEnd).subspan(kResponseTableBytes);
}

} // namespace sconce
