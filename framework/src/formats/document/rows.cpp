/// \file
/// The lines of a long edge list, parsed on all threads.
#include "formats/document/plain.hpp"
#include "formats/document/tree_builder.hpp"

namespace brzo {
namespace {

/// Takes tokens off a line.
struct RowCursor {
    void skip_spaces() {
        while (at < text.size() && text[at] == ' ') ++at;
    }

    bool take(char c) {
        if (at == text.size() || text[at] != c) return false;
        ++at;
        return true;
    }

    std::string_view text;
    std::size_t at;
};

}  // namespace

/// The items of some lines that are each a flat list. A list's extent counts from the first item.
class TreeBuilder::Rows {
public:
    /// Takes the `lines` of `source` up to the first that is something else.
    template <Document::Syntax Syntax>
    void parse(std::string_view source, std::string_view lines, std::string_view lead) {
        items.clear();
        count = 0;
        is_whole = true;
        if (lines.empty()) return;
        end = static_cast<std::size_t>(lines.data() - source.data());
        for (const std::size_t last = end + lines.size(); end < last; ++count) {
            const std::size_t known = items.size();
            is_whole = source.substr(end, last - end).starts_with(lead) &&
                       row<Syntax>({source.substr(0, last), end + lead.size()});
            if (is_whole) continue;
            items.resize(known);
            return;
        }
    }

    Buffer<Document::Item> items;
    std::uint32_t count = 0;
    /// Where the last of them ends, if there is one, and whether that is the end of the lines.
    std::size_t end = 0;
    bool is_whole = true;

private:
    template <Document::Syntax Syntax>
    bool row(RowCursor line) {
        constexpr bool is_json = Syntax == Document::Syntax::json;
        const auto narrow = [](std::size_t number) { return static_cast<std::uint32_t>(number); };
        line.skip_spaces();
        const std::size_t list = items.size();
        *items.extend(1) = {narrow(line.at), 0, 0, Document::Kind::list, false, false};
        if (!line.take('[')) return false;
        std::size_t size = 0;
        do {
            line.skip_spaces();
            const std::optional<PlainScalar> found = is_json
                                                         ? plain_json_scalar(line.text, line.at)
                                                         : plain_yaml_scalar(line.text, line.at);
            // A row without end would keep its thread from the limits.
            if (!found || ++size > long_list) return false;
            *items.extend(1) = {narrow(line.at),
                                narrow(line.at + (found->is_quoted ? 1 : 0)),
                                narrow(found->text.size()),
                                Document::Kind::scalar,
                                false,
                                found->is_quoted};
            line.at += found->size();
        } while (line.take(','));
        items[list].value = narrow(size);
        items[list].extent = narrow(items.size());
        if (!line.take(']') || (is_json && !line.take(',')) || !line.take('\n')) return false;
        end = line.at;
        return true;
    }
};

std::size_t TreeBuilder::add_rows(std::size_t offset, Document::Syntax syntax,
                                  std::string_view lead) {
    const std::string_view all = source().text();
    const detail::LinePieces pieces(all.substr(offset));
    const auto parse = syntax == Document::Syntax::json ? &Rows::parse<Document::Syntax::json>
                                                        : &Rows::parse<Document::Syntax::yaml>;
    const auto make = [=](std::size_t number, Rows& rows) {
        (rows.*parse)(all, pieces[number], lead);
    };
    Buffer<Document::Item>& items = document_->items_;
    detail::in_order<Rows>(pieces.size(), *budget_, make, [&](std::size_t, const Rows& rows) {
        const auto base = static_cast<std::uint32_t>(items.size());
        std::ranges::transform(rows.items, items.extend(rows.items.size()), [base](auto item) {
            item.extent += item.kind == Document::Kind::list ? base : 0;
            return item;
        });
        items[open_.back().item].value += rows.count;
        if (rows.count != 0) offset = rows.end;
        budget_->tick(16 * rows.items.size());
        return rows.is_whole;
    });
    return offset;
}

}  // namespace brzo
