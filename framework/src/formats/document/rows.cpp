/// \file
/// The lines of a long edge list, parsed on all threads.
#include "formats/document/plain.hpp"
#include "formats/document/tree_builder.hpp"

namespace brzo {

/// The items of some lines that are each a flat list. A list's extent counts from the first item.
class TreeBuilder::Rows {
public:
    /// Takes the `lines` of `source` up to the first that is something else.
    void parse(std::string_view source, std::string_view lines, bool is_json,
               std::string_view lead) {
        items.clear();
        count = 0;
        is_whole = true;
        if (lines.empty()) return;
        end = static_cast<std::size_t>(lines.data() - source.data());
        text_ = source.substr(0, end + lines.size());
        while (end < text_.size()) {
            const std::size_t known = items.size();
            at_ = end;
            is_whole = is_json ? row<plain_json_scalar>() && take(',') && take('\n')
                               : take(lead) && row<plain_yaml_scalar>() && take('\n');
            if (!is_whole) {
                items.resize(known);
                return;
            }
            end = at_;
            ++count;
        }
    }

    Buffer<Document::Item> items;
    std::uint32_t count = 0;
    /// Where the last of them ends, if there is one, and whether that is the end of the lines.
    std::size_t end = 0;
    bool is_whole = true;

private:
    void skip_spaces() {
        while (at_ < text_.size() && text_[at_] == ' ') ++at_;
    }

    bool take(char c) {
        skip_spaces();
        if (at_ == text_.size() || text_[at_] != c) return false;
        ++at_;
        return true;
    }

    bool take(std::string_view lead) {
        const bool is_there = text_.substr(at_).starts_with(lead);
        at_ += lead.size();
        return is_there;
    }

    template <auto Scalar>
    bool row() {
        const auto narrow = [](std::size_t number) { return static_cast<std::uint32_t>(number); };
        if (!take('[')) return false;
        const std::size_t list = items.size();
        items.push_back({narrow(at_ - 1), 0, 0, Document::Kind::list, false, false});
        do {
            skip_spaces();
            const std::optional<PlainScalar> found = Scalar(text_, at_);
            // A row without end would keep its thread from the limits.
            if (!found || items.size() - list > long_list) return false;
            items.push_back({narrow(at_), narrow(at_ + (found->is_quoted ? 1 : 0)),
                             narrow(found->text.size()), Document::Kind::scalar, false,
                             found->is_quoted});
            at_ += found->size();
        } while (take(','));
        items[list].value = narrow(items.size() - list - 1);
        items[list].extent = narrow(items.size());
        return take(']');
    }

    std::string_view text_;
    std::size_t at_ = 0;
};

std::size_t TreeBuilder::add_rows(std::size_t offset, Document::Syntax syntax,
                                  std::string_view lead) {
    const std::string_view all = source().text();
    const detail::LinePieces pieces(all.substr(offset));
    const bool is_json = syntax == Document::Syntax::json;
    const auto make = [=](std::size_t number, Rows& rows) {
        rows.parse(all, pieces[number], is_json, lead);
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
