#include "formats/source.hpp"

#include "core/quantity.hpp"
#include "core/text.hpp"
#include "formats/binary.hpp"
#include "formats/output.hpp"
#include "formats/raw_file.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <array>
#include <cstring>
#include <memory>
#include <optional>

namespace brzo {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

/// Null for an encoding with one byte for each ASCII character.
const char* wide_encoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
    // Without a mark: every format starts with ASCII, of which one byte in two is then zero.
    if (bytes.size() < 4) return nullptr;
    if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
    if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
    return nullptr;
}

/// The encoding that an XML declaration names, unless it is one of Unicode's.
std::optional<std::string> declared_encoding(std::string_view text) {
    if (!text.starts_with("<?xml")) return std::nullopt;
    text = text.substr(0, std::min<std::size_t>(text.find("?>"), 200));
    const std::size_t quote = text.find_first_of("\"'", text.find("encoding"));
    if (quote == std::string_view::npos) return std::nullopt;
    text.remove_prefix(quote + 1);
    std::string name = fold_case(text.substr(0, text.find_first_of("\"'")));
    const bool is_name =
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") == std::string::npos;
    if (name.empty() || !is_name || name.starts_with("utf")) return std::nullopt;
    return name;
}

/// Where the next byte from `at` on is that is not printable ASCII, a tab or a line feed.
std::size_t next_unusual(std::string_view text, std::size_t at) {
    const auto is_unusual = [](char c) {
        return static_cast<signed char>(c) < ' ' && c != '\t' && c != '\n';
    };
    // A whole block without a branch, which the compiler does in a few instructions.
    constexpr std::size_t block = 32;
    for (; at + block <= text.size(); at += block) {
        std::uint8_t any = 0;
        for (std::size_t i = 0; i < block; ++i) {
            any |= static_cast<std::uint8_t>(is_unusual(text[at + i]));
        }
        if (any != 0) break;
    }
    while (at < text.size() && !is_unusual(text[at])) ++at;
    return at;
}

struct Utf8Survey {
    bool has_control = false;
    std::size_t first_invalid = std::string_view::npos;
    bool has_multibyte = false;
};

Utf8Survey survey_utf8(std::string_view text, Budget& budget) {
    Utf8Survey survey;
    for (std::size_t at = 0; (at = next_unusual(text, at)) < text.size(); ++at) {
        budget.tick();
        if (static_cast<unsigned char>(text[at]) < 0x80) {
            survey.has_control = true;
            continue;
        }
        const std::size_t length = character_length(text.substr(at, 4));
        if (length == 0) {
            survey.first_invalid = std::min(survey.first_invalid, at);
        } else {
            survey.has_multibyte = true;
            at += length - 1;
        }
    }
    return survey;
}

void unify_line_ends(std::string& text, Budget& budget) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos) return;
    for (std::size_t at = kept; at < text.size(); ++at) {
        if (text[at] == '\r') budget.tick(16);
        if (text[at] == '\r' && text[at + 1] == '\n') continue;
        text[kept++] = text[at] == '\r' ? '\n' : text[at];
    }
    text.resize(kept);
}

}  // namespace

bool is_wide_text(std::string_view start) {
    return wide_encoding(start) != nullptr;
}

Source::Source(std::string name, std::string bytes, std::size_t first_line)
    : name_(std::move(name)), text_(std::move(bytes)), first_line_(first_line) {
    Budget unlimited = unlimited_budget();
    decode(unlimited);
}

Source::Source(std::string name, std::string bytes, std::size_t first_line, Budget& budget)
    : name_(std::move(name)), text_(std::move(bytes)), first_line_(first_line) {
    decode(budget);
}

Source Source::read(const std::filesystem::path& path, Budget& budget) {
    RawFile file(path);
    return {file.name(), file.take_text(budget), 1, budget};
}

Place Source::place(std::size_t offset) const {
    offset = std::min(offset, text_.size());
    if (offset < known_offset_) {
        known_offset_ = 0;
        known_line_ = known_column_ = 1;
    }
    for (; known_offset_ < offset; ++known_offset_) {
        const auto byte = static_cast<unsigned char>(text_[known_offset_]);
        if (byte == '\n') {
            ++known_line_;
            known_column_ = 1;
        } else if ((byte & 0xC0U) != 0x80) {
            ++known_column_;
        }
    }
    return {name_, first_line_ - 1 + known_line_, known_column_};
}

void Source::decode(Budget& budget) {
    if (first_line_ == 1) refuse_known_binary(name_, text_);
    if (const char* encoding = wide_encoding(text_)) convert_from(encoding, budget);
    if (looks_binary(text_)) throw InputError("this is not a text file", {name_});
    // Most files need nothing done to them, and one look tells.
    const Utf8Survey survey = survey_utf8(text_, budget);
    const bool is_clean = !survey.has_control && survey.first_invalid == std::string_view::npos;
    if (is_clean && !text_.starts_with(byte_order_mark)) return;
    unify_line_ends(text_, budget);
    if (text_.ends_with(cut_short_line)) {
        fail(text_.size() - cut_short_line.size(),
             "the run that wrote this stopped here, so it is not a whole automaton");
    }
    unify_encoding(budget);
    if (text_.ends_with('\x1A')) text_.pop_back();  // The end-of-file mark of DOS.
    check_characters(budget);
}

void Source::unify_encoding(Budget& budget) {
    std::size_t marks = 0;
    while (text().substr(marks).starts_with(byte_order_mark)) marks += byte_order_mark.size();
    text_.erase(0, marks);
    const Utf8Survey survey = survey_utf8(text_, budget);
    if (survey.first_invalid == std::string_view::npos) return;
    if (const auto declared = declared_encoding(text_); declared && marks == 0) {
        convert_from(declared->c_str(), budget);
        return;
    }
    if (marks != 0 || survey.has_multibyte) {
        fail(survey.first_invalid,
             "this byte is not UTF-8, though the rest is; save the file as UTF-8");
    }
    convert_from("WINDOWS-1252", budget);
    warn("the file is not UTF-8, so it is read as Windows-1252", {name_});
}

void Source::convert_from(const char* encoding, Budget& budget) {
    iconv_t opened = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        throw InputError(
            fmt::format("this system cannot decode {}; save the file as UTF-8", encoding), {name_});
    }
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
    std::string bytes = std::exchange(text_, {});
    known_offset_ = std::string::npos;
    char* in = bytes.data();
    for (std::size_t left = bytes.size(); left > 0;) {
        std::array<char, 1 << 14> piece{};
        char* out = piece.data();
        std::size_t room = piece.size();
        const bool failed =
            iconv(converter.get(), &in, &left, &out, &room) == std::string::npos && errno != E2BIG;
        if (text_.size() + piece.size() > text_.capacity()) budget.reserve(text_.size());
        text_.append(piece.data(), out);
        budget.tick(piece.size());
        if (failed) {
            fail(text_.size(),
                 fmt::format("this is neither UTF-8 nor {}; save the file as UTF-8", encoding));
        }
    }
}

void Source::check_characters(Budget& budget) const {
    for (std::size_t at = 0; (at = next_unusual(text_, at)) < text_.size(); ++at) {
        const auto byte = static_cast<unsigned char>(text_[at]);
        budget.tick();
        if (byte >= 0x20) continue;
        fail(at, fmt::format("the control character {} cannot stand in a text file",
                             quote(text().substr(at, 1))));
    }
}

}  // namespace brzo
