#include "formats/document/tree_builder.hpp"

#include "core/text.hpp"

#include <fmt/core.h>

namespace brzo {

TreeBuilder::TreeBuilder(Document& document, Budget& budget)
    : document_(&document), budget_(&budget) {
    document.items_.clear();
    document.pool_.clear();
}

TreeBuilder::Anchor TreeBuilder::add_empty(std::size_t offset) {
    return add(offset, {0, 0, 0, Document::Kind::empty, false, false}, 1);
}

TreeBuilder::Anchor TreeBuilder::add_scalar(std::size_t offset, std::string_view text,
                                            bool is_quoted) {
    const std::string_view all = source().text();
    std::size_t start = std::min(offset + (is_quoted ? 1 : 0), all.size());
    const bool is_pooled =
        text.data() != all.data() + start && all.substr(start, text.size()) != text;
    if (is_pooled) {
        start = document_->pool_.size();
        document_->pool_ += text;
    }
    return add(offset,
               {0, static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(text.size()),
                Document::Kind::scalar, is_pooled, is_quoted},
               1 + text.size());
}

void TreeBuilder::add_alias(std::size_t offset, Anchor anchor) {
    if (anchor.size == 0) source().fail(offset, "this alias refers to a node that contains it");
    alias_growth_ += anchor.size;
    if (alias_growth_ > Document::most_alias_growth) {
        source().fail(
            offset,
            fmt::format(
                "aliases expand the file by more than the limit of {} values and characters",
                grouped(Document::most_alias_growth)));
    }
    add(offset, {0, anchor.item, 0, Document::Kind::alias, false, false}, anchor.size);
}

void TreeBuilder::open(std::size_t offset, Document::Kind kind) {
    if (open_.size() == Document::most_depth) {
        source().fail(offset, fmt::format("nesting goes beyond the limit of {} levels",
                                          Document::most_depth));
    }
    const Anchor anchor = add(offset, {0, 0, 0, kind, false, false}, 1);
    open_.push_back({anchor.item, size_ - 1, offset});
}

TreeBuilder::Anchor TreeBuilder::close() {
    const Open closed = open_.back();
    open_.pop_back();
    document_->items_[closed.item].extent = static_cast<std::uint32_t>(document_->items_.size());
    return {closed.item, size_ - closed.size_before};
}

std::optional<std::size_t> TreeBuilder::pending_key() const {
    if (open_.empty()) return std::nullopt;
    const Document::Item& parent = document_->items_[open_.back().item];
    if (parent.kind != Document::Kind::map || parent.value % 2 == 0) return std::nullopt;
    return open_.back().last_child_offset;
}

TreeBuilder::Anchor TreeBuilder::add(std::size_t offset, Document::Item item, std::uint64_t size) {
    budget_->tick(16);
    if (!open_.empty()) {
        ++document_->items_[open_.back().item].value;
        open_.back().last_child_offset = offset;
    }
    item.offset = static_cast<std::uint32_t>(offset);
    document_->items_.push_back(item);
    size_ += size;
    return {static_cast<std::uint32_t>(document_->items_.size() - 1), size};
}

}  // namespace brzo
