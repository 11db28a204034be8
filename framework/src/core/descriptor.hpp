#pragma once

#include <string>
#include <string_view>
#include <utility>

namespace brzo {

/// Owns a file descriptor.
class Descriptor {
public:
    Descriptor() = default;
    explicit Descriptor(int number) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor();

    /// A file that lives only in memory, for talking to a child process without blocking it.
    static Descriptor in_memory(std::string_view contents = {});

    explicit operator bool() const { return number_ >= 0; }
    [[nodiscard]] int number() const { return number_; }

    /// False, with `errno` set, unless all of `bytes` were written.
    [[nodiscard]] bool write(std::string_view bytes) const;

    /// Everything in the file, from its start.
    [[nodiscard]] std::string contents() const;

private:
    int number_ = -1;
};

/// What `errno` says.
std::string system_error_text();

}  // namespace brzo
