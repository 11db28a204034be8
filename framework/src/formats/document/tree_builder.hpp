/// \file
/// How the parsers fill a `Document`.
#pragma once

#include "formats/document/document.hpp"

namespace brzo {

/// Takes nodes in document order, and enforces the limits on nesting and aliases.
/// Each `offset` is the node's place in the source.
class TreeBuilder {
public:
    /// A node that aliases may refer to.
    struct Anchor {
        std::uint32_t item = 0;
        /// Its size with all aliases expanded; 0 while it is still open.
        std::uint64_t size = 0;
    };

    /// After so many items of one list, `add_rows` is worth a try.
    static constexpr std::size_t long_list = 2048;

    /// Empties `document`.
    TreeBuilder(Document& document, Budget& budget);

    [[nodiscard]] const Source& source() const { return document_->source_; }
    [[nodiscard]] Budget& budget() const { return *budget_; }

    Anchor add_empty(std::size_t offset);
    Anchor add_scalar(std::size_t offset, std::string_view text, bool is_quoted);
    void add_alias(std::size_t offset, Anchor anchor);
    void open_list(std::size_t offset) { open(offset, Document::Kind::list); }
    void open_map(std::size_t offset) { open(offset, Document::Kind::map); }
    Anchor close();

    /// Adds to the open list the lines from `offset` on that are each one flat list of plain
    /// scalars, on all threads, and returns where the first other line starts. In YAML such a line
    /// starts with `lead`; in JSON it ends with a comma. Not for a document with aliases.
    std::size_t add_rows(std::size_t offset, Document::Syntax syntax, std::string_view lead);

    /// Where the last key is, if the next node is its value.
    [[nodiscard]] std::optional<std::size_t> pending_key() const;

private:
    class Rows;

    struct Open {
        std::uint32_t item;
        std::uint64_t size_before;
        std::size_t last_child_offset;
    };

    Anchor add(std::size_t offset, Document::Item item, std::uint64_t size);
    void open(std::size_t offset, Document::Kind kind);

    Document* document_;
    Budget* budget_;
    std::vector<Open> open_;
    std::uint64_t size_ = 0;
    std::uint64_t alias_growth_ = 0;
};

/// Any YAML, with yaml-cpp.
void parse_yaml(TreeBuilder builder);

/// The YAML that programs write and edge lists are made of, some thirty times faster than yaml-cpp
/// reads it. False for anything else, errors included.
bool parse_plain_yaml(TreeBuilder builder);

/// The same for JSON without escapes.
bool parse_plain_json(TreeBuilder builder);

/// JSON, with nlohmann-json. yaml-cpp would hold all its tokens at once, and rejects
/// `\ud83d\ude00`.
void parse_json(TreeBuilder builder);

}  // namespace brzo
