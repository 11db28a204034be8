#include "formats/binary.hpp"

#include <brzo/error.hpp>

#include <algorithm>
#include <array>

namespace brzo {

void refuse_known_binary(const std::string& name, std::string_view start) {
    using namespace std::string_view_literals;
    struct Kind {
        std::string_view signature;
        const char* cause;
    };
    static constexpr std::array<Kind, 13> kinds{{
        {"\x5C\xF3\xB2\x7E", "this is an archive of OpenFst's; unpack it with farextract"},
        {"HFST\0"sv, "this is a binary HFST file; print it with hfst-fst2txt"},
        {"##foma-net ", "this is foma's own format; load it in foma, and use 'write att'"},
        {"\x1F\x8B", "this file is compressed once more; unpack it with gunzip"},
        {"BZh91AY&SY", "this file is compressed; unpack it with bunzip2"},
        {"\xFD\x37zXZ", "this file is compressed; unpack it with unxz"},
        {"\x28\xB5\x2F\xFD", "this file is compressed; unpack it with unzstd"},
        {"PK\x03\x04",
         "this is a zip archive; unpack it, or if it is a spreadsheet, save it as CSV"},
        {"\xD0\xCF\x11\xE0", "this is a binary Office file; save a spreadsheet as CSV"},
        {"%PDF-1.", "this is a PDF document, not a text file"},
        {"\x89PNG", "this is a picture, not a text file"},
        {"\x7F\x45LF", "this is a program or a library, not a text file"},
        {"\0\0\0\0"sv, "this is not a text file"},
    }};
    if (start.starts_with("\xD6\xFD\xB2\x7E")) {
        throw InputError("this is a binary OpenFst file, and not text; an automaton's format is " +
                             mention("format", "fst", "--from"),
                         {name});
    }
    for (const Kind& kind : kinds) {
        if (start.starts_with(kind.signature)) throw InputError(kind.cause, {name});
    }
}

bool looks_binary(std::string_view start) {
    start = start.substr(0, 4096);
    const auto controls = static_cast<std::size_t>(std::ranges::count_if(start, [](char c) {
        return static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n' && c != '\r';
    }));
    return controls >= std::max<std::size_t>(4, start.size() / 16);
}

}  // namespace brzo
