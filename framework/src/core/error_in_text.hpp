#pragma once

#include <brzo/error.hpp>

namespace brzo {

/// A mistake at one character of a text, such as an expression. Whoever took that text from a file
/// can tell from `offset` where the character is there.
class ErrorInText : public InputError {
public:
    ErrorInText(const Message& cause, Place place, std::size_t byte)
        : InputError(cause, std::move(place)), offset(byte) {}

    std::size_t offset;
};

}  // namespace brzo
