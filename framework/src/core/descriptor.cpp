#include "core/descriptor.hpp"

#include "core/progress.hpp"

#include <brzo/error.hpp>

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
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
        throw system_failure<OutputError>("cannot make a temporary file");
    }
    return file;
}

Descriptor Descriptor::copy_of(int number) {
    return Descriptor(fcntl(number, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
}

Descriptor Descriptor::for_writing_to(int number) {
    // A copy would share its flags with other processes, so a pipe is opened anew.
    if (struct stat status{}; fstat(number, &status) == 0 && S_ISFIFO(status.st_mode)) {
        const std::string path = "/proc/self/fd/" + std::to_string(number);
        Descriptor pipe(open(path.c_str(), O_WRONLY | O_NONBLOCK | O_CLOEXEC));
        if (pipe) return pipe;
    }
    return copy_of(number);
}

Descriptor Descriptor::for_reading(const std::filesystem::path& path) {
    if (path == "-") return copy_of(STDIN_FILENO);
    return Descriptor(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
}

bool Descriptor::is_ready(short events) const {
    constexpr int milliseconds = 20;
    pollfd wanted{number_, events, 0};
    return poll(&wanted, 1, milliseconds) > 0;
}

std::ptrdiff_t Descriptor::read(std::string& text, Budget& budget) const {
    for (std::array<char, 1 << 16> piece;;) {  // NOLINT(*-member-init): read() fills it
        budget.poll();
        if (!is_ready(POLLIN)) continue;
        const ssize_t size = ::read(number_, piece.data(), piece.size());
        if (size < 0 && (errno == EINTR || errno == EAGAIN)) continue;
        if (size <= 0) return size;
        const auto count = static_cast<std::size_t>(size);
        if (text.size() + count > text.capacity()) budget.reserve(text.size());
        text.append(piece.data(), count);
        return size;
    }
}

bool Descriptor::write(std::string_view bytes, Budget* budget) const {
    while (!bytes.empty()) {
        const ssize_t written = ::write(number_, bytes.data(), bytes.size());
        if (written >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(written));
        } else if (errno != EINTR && errno != EAGAIN) {
            return false;
        } else if (errno == EINTR || !is_ready(POLLOUT)) {
            check_interrupted();
            if (budget != nullptr) budget->poll();
        }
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

}  // namespace brzo
