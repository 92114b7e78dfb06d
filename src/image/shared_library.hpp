#pragma once

#include <string>
#include <string_view>

namespace sconce {

/// A codec that is opened when a file first needs it, so that other runs do not wait for it. It is never closed.
class SharedLibrary {
public:
    /// `purpose` is for the message when it is missing, which is thrown as ErrorCode::BadInput.
    SharedLibrary(std::string name, std::string_view purpose);

    template <class Function>
    Function* find(const char* symbol) const {
        return reinterpret_cast<Function*>(address(symbol));
    }

private:
    void* address(const char* symbol) const;

    std::string name_;
    void* handle_;
};

} // namespace sconce

/// A member with the name and the type that the library's header gives a function.
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a declared name.
#define SCONCE_IMPORT(library, function)                                                                               \
    decltype(&::function) function = (library).find<decltype(::function)>(#function)
// NOLINTEND(bugprone-macro-parentheses)
