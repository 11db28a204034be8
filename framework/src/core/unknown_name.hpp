#pragma once

#include <brzo/error.hpp>

namespace brzo {

/// An option or variable that nothing declares. A front may know what else was meant.
class UnknownName : public InputError {
public:
    UnknownName(const Message& cause, Place place, std::string given)
        : InputError(cause, std::move(place)), name(std::move(given)) {}

    std::string name;
};

}  // namespace brzo
