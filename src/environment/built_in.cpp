#include "environment/built_in.hpp"

#include "environment/data.hpp"

asm(R"(.pushsection .rodata
       .balign 16
       .globl sconceBuiltInStart, sconceBuiltInEnd
       .hidden sconceBuiltInStart, sconceBuiltInEnd
       sconceBuiltInStart: .incbin ")" SCONCE_BUILT_IN_FILE R"("
       sconceBuiltInEnd:
       .popsection)");
// NOLINTNEXTLINE(*-avoid-c-arrays)
extern "C" [[gnu::visibility("hidden")]] const std::uint8_t sconceBuiltInStart[], sconceBuiltInEnd[];

namespace sconce {

constexpr std::size_t kResponseTableBytes =
    Environment::Data::kTexelSize * shader::kResponseTableSize * shader::kResponseTableSize;

ByteView builtInResponseTable() {
    return ByteView(sconceBuiltInStart, sconceBuiltInEnd).first(kResponseTableBytes);
}

ByteView builtInStudio() {
    return ByteView(sconceBuiltInStart, sconceBuiltInEnd).subspan(kResponseTableBytes);
}

} // namespace sconce
