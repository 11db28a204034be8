#include "formats/words.hpp"

#include "core/descriptor.hpp"
#include "core/text.hpp"
#include "formats/raw_file.hpp"
#include "formats/source.hpp"

namespace brzo {

void for_each_word(const std::string& path, Budget& budget,
                   const std::function<void(std::string_view)>& visit,
                   const std::function<void()>& pause) {
    const std::string name = path == "-" ? "<stdin>" : path;
    const Descriptor file = Descriptor::for_reading(path);
    std::string text;
    const auto read_more = [&] {
        const std::ptrdiff_t size = file ? file.read(text, budget) : -1;
        if (size < 0) throw system_failure<InputError>("cannot read the words", {name});
        return size > 0;
    };
    bool has_more = read_more();
    if (is_gzipped(text)) {
        while (has_more) has_more = read_more();
        text = RawFile(name, std::move(text)).take_text(budget);
    }
    // Lines of UTF-16 cannot be cut apart at a byte, so such input is decoded whole.
    const bool is_wide = is_wide_text(text);
    for (std::size_t lines = 0, searched = 0; has_more || !text.empty();) {
        const std::size_t last_end = std::string_view(text).substr(searched).rfind('\n');
        if (!has_more || (!is_wide && last_end != std::string_view::npos)) {
            const std::size_t size = has_more ? searched + last_end + 1 : text.size();
            budget.reserve(2 * size);  // The piece, and what is said of its words.
            const Source piece(name, text.substr(0, size), lines + 1, budget);
            text.erase(0, size);
            for (std::string_view rest = piece.text(); !rest.empty(); ++lines) {
                visit(take_line(rest));
            }
            pause();
        }
        searched = text.size();
        has_more = has_more && read_more();
    }
}

}  // namespace brzo
