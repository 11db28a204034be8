/// \file
/// The forms of a trace.
#pragma once

#include "formats/pictures/picture.hpp"
#include "formats/text_table.hpp"

#include <brzo/trace.hpp>

namespace brzo {

/// "first pass" or "second pass" for `brzozowski`, and else nothing.
std::string pass_title(const Trace& trace, const Trace::Pass& pass);

/// As in "nerode over product: 20 states, and more to come".
std::string heading_of(const Trace& trace, const Trace::Pass& pass);

/// How a table shows the vectors of a pass.
enum class Vectors {
    /// With a column for each entry.
    entries,
    /// As a textbook's subset construction: sets, which stand for the successors too.
    subsets,
    /// In one wide column.
    lists,
};

Vectors vectors_of(const Trace::Pass& pass, Budget& budget);

/// A row for each state: its name, word, vector, final degree and successors. Small alphabets have
/// a column for each letter. Long lists are cut.
TextTable table_of(const Trace& trace, const Trace::Pass& pass, Budget& budget);

/// Whether that table has a column for each letter.
bool has_few_letters(const Trace::Pass& pass);

std::string trace_text(const Trace& trace, Budget& budget);
std::string trace_markdown(const Trace& trace, Budget& budget);
std::string trace_html(const Trace& trace, Budget& budget);
std::string trace_csv(const Trace& trace, Budget& budget);
std::string trace_latex(const Trace& trace, Budget& budget);

/// Whether `path` is drawn, in `format` or else by its extension. Throws `InputError` unless that
/// is a form of a trace that can go there.
bool is_trace_picture(const std::filesystem::path& path, const std::string& format);

}  // namespace brzo
