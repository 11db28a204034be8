/// \file
/// A YAML or JSON file as a tree of text. It takes 16 bytes a node, where yaml-cpp's own tree
/// takes eighty times the file, and it keeps each scalar as it was typed.
#pragma once

#include "formats/source.hpp"

#include <brzo/detail/buffer.hpp>
#include <brzo/options.hpp>

#include <functional>
#include <optional>
#include <vector>

#include <brzo/format.hpp>

namespace brzo {

class Node;

class Document {
public:
    static constexpr std::size_t most_depth = Input::most_depth;
    /// How much aliases may add to a document, counting a node and a byte of text as 1 each.
    static constexpr std::uint64_t most_alias_growth = 50'000'000;

    enum class Syntax : std::uint8_t { yaml, json };

    /// Throws `InputError`.
    Document(Source source, Syntax syntax, Budget& budget);
    Document(const Document&) = delete;
    Document& operator=(const Document&) = delete;
    ~Document() = default;

    [[nodiscard]] const Source& source() const { return source_; }
    [[nodiscard]] Node root() const;

    /// Calls `visit` on each scalar within `node`, in order, without following aliases.
    void for_each_scalar(Node node, const std::function<void(Node)>& visit) const;
    /// Makes the scalar `node` hold `text`.
    void replace(Node node, std::string_view text);
    /// Makes the scalar `node` stand for `other`, which must not contain it.
    void replace(Node node, Node other);
    /// A new list outside the tree, with the place of `like`.
    Node add_list(Node like, const std::vector<std::string>& items);

private:
    friend class Node;
    friend class TreeBuilder;

    enum class Kind : std::uint8_t { empty, scalar, list, map, alias };

    /// The nodes lie in document order, each followed by its descendants.
    struct Item {
        std::uint32_t offset;  ///< Its place in the source.
        /// A scalar's start, a list's or map's number of children, or an alias's target.
        std::uint32_t value;
        /// A scalar's length, or the item after a list's or map's descendants.
        std::uint32_t extent;
        Kind kind;
        bool is_pooled;  ///< The scalar's text is in the pool, since it differs from the source.
        bool is_quoted;
    };

    [[nodiscard]] std::uint32_t after(std::uint32_t at) const {
        const Item& item = items_[at];
        return item.kind == Kind::list || item.kind == Kind::map ? item.extent : at + 1;
    }

    Source source_;
    Buffer<Item> items_;
    std::string pool_;
};

/// A view of one node. Accessors throw an `InputError` at its place where it is of another kind.
class Node {
public:
    Node(const Document& document, std::uint32_t at) : document_(&document), at_(at) {
        while (item().kind == Document::Kind::alias) at_ = item().value;
    }

    [[nodiscard]] bool is_scalar() const { return item().kind == Document::Kind::scalar; }
    [[nodiscard]] bool is_list() const { return item().kind == Document::Kind::list; }
    [[nodiscard]] bool is_map() const { return item().kind == Document::Kind::map; }
    /// Nothing was typed here.
    [[nodiscard]] bool is_empty() const { return item().kind == Document::Kind::empty; }
    /// Empty, or a bare `null` or `~`. As a list or map it has no members; as text it is itself.
    [[nodiscard]] bool is_null() const;

    [[nodiscard]] std::string_view text() const {
        expect(Document::Kind::scalar);
        const char* const all =
            item().is_pooled ? document_->pool_.data() : document_->source_.text().data();
        return {all + item().value, item().extent};
    }

    class Iterator {
    public:
        Iterator(const Document& document, std::uint32_t at) : document_(&document), at_(at) {}
        Node operator*() const { return {*document_, at_}; }
        void operator++() { at_ = document_->after(at_); }
        bool operator==(const Iterator&) const = default;

    private:
        const Document* document_;
        std::uint32_t at_;
    };

    /// The items of a list.
    [[nodiscard]] std::size_t size() const {
        if (!is_list() && is_null()) return 0;
        expect(Document::Kind::list);
        return item().value;
    }
    [[nodiscard]] Iterator begin() const {
        return size() == 0 ? end() : Iterator(*document_, at_ + 1);
    }
    [[nodiscard]] Iterator end() const { return {*document_, document_->after(at_)}; }
    /// The items of a list, or else this node alone.
    [[nodiscard]] std::vector<Node> one_or_many() const;

    /// The keys and values of a map, with `<<` merged in. A repeated key is an error.
    [[nodiscard]] std::vector<std::pair<Node, Node>> entries() const;
    /// The same, for a map that grows with an automaton.
    [[nodiscard]] std::vector<std::pair<Node, Node>> entries(Budget& budget) const;

    [[nodiscard]] Options to_options() const;

    /// Whether this looks like the end of a number that a decimal comma has split.
    [[nodiscard]] bool follows_decimal_comma() const;

    /// Equal only for views of one node.
    [[nodiscard]] std::uint32_t id() const { return at_; }
    /// The node of the same document that has `id`.
    [[nodiscard]] Node with_id(std::uint32_t id) const { return {*document_, id}; }
    [[nodiscard]] Place place() const { return document_->source_.place(item().offset); }
    [[noreturn]] void fail(const Message& cause) const { throw InputError(cause, place()); }
    /// Fails at the byte `offset` of `text()`, wherever quotes, escapes and folding have put that.
    [[nodiscard]] InputError error_within(std::size_t offset, const Message& cause) const;

private:
    friend class Document;

    [[nodiscard]] const Document::Item& item() const { return document_->items_[at_]; }
    void expect(Document::Kind kind) const {
        if (item().kind != kind) refuse_kind(kind);
    }
    [[noreturn]] void refuse_kind(Document::Kind kind) const;
    [[nodiscard]] std::vector<std::pair<Node, Node>> entries(std::size_t& merges,
                                                             Budget* budget) const;
    [[nodiscard]] Options to_options(std::size_t depth, std::size_t& count) const;

    const Document* document_;
    std::uint32_t at_;
};

/// A map whose keys come from a known list.
class Fields {
public:
    /// Any other key is an error, with the nearest valid one.
    Fields(Node map, const std::vector<std::string>& keys);

    [[nodiscard]] Node map() const { return map_; }
    [[nodiscard]] std::optional<Node> find(std::string_view key) const;
    /// The value under `key`, which must be there.
    [[nodiscard]] Node at(std::string_view key) const;
    [[nodiscard]] bool flag(std::string_view key) const;

private:
    Node map_;
    std::vector<std::pair<Node, Node>> entries_;
};

/// Refuses a map whose `format` is newer than this program, before its other keys are judged.
void check_format_version(Node map, std::uint64_t newest);

/// The message for a number that a decimal comma has split.
std::string decimal_comma_advice();

}  // namespace brzo
