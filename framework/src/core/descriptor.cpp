#include "core/descriptor.hpp"

#include "core/progress.hpp"

#include <brzo/error.hpp>

#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

namespace brzo {

Descriptor::~Descriptor() {
    if (number_ >= 0) close(number_);
}

Descriptor Descriptor::in_memory(std::string_view contents) {
    Descriptor file(memfd_create("brzo", MFD_CLOEXEC));
    if (!file || !file.write(contents) || lseek(file.number(), 0, SEEK_SET) != 0) {
        throw OutputError("cannot make a temporary file: " + system_error_text());
    }
    return file;
}

bool Descriptor::write(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t written = ::write(number_, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) return false;
        if (written < 0) check_interrupted();
        if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    }
    return true;
}

std::string Descriptor::contents() const {
    std::string text;
    std::array<char, 4096> piece{};
    for (;;) {
        const ssize_t size =
            pread(number_, piece.data(), piece.size(), static_cast<off_t>(text.size()));
        if (size <= 0) return text;
        text.append(piece.data(), static_cast<std::size_t>(size));
    }
}

std::string system_error_text() {
    return std::generic_category().message(errno);
}

}  // namespace brzo
