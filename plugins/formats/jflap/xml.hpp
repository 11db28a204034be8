/// \file
/// An XML file as a tree whose nodes know their places.
#pragma once

#include <brzo/format.hpp>

#include <pugixml.hpp>

namespace brzo::jflap {

/// Never opens another file or address: a file that declares an entity is refused.
class Xml {
public:
    /// The tree takes up to twenty times as much.
    static constexpr std::size_t most_bytes = std::size_t{256} << 20U;

    /// Throws `InputError`.
    explicit Xml(Input& input);

    [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }

    /// The child of that name, which must be there.
    [[nodiscard]] pugi::xml_node child(pugi::xml_node parent, const char* name) const;

    /// The text within `element`. Blanks around it count, unless it is on lines of its own.
    [[nodiscard]] std::string text(pugi::xml_node element) const;

    /// The input from `node` on.
    [[nodiscard]] std::string_view text_at(pugi::xml_node node) const;
    [[nodiscard]] Place place(pugi::xml_node node) const { return input_->place(text_at(node)); }
    [[noreturn]] void fail(pugi::xml_node node, const std::string& cause) const {
        throw InputError(cause, place(node));
    }

private:
    void check_tree() const;
    void check_node(pugi::xml_node node, std::size_t depth) const;

    Input* input_;
    Budget* budget_;
    pugi::xml_document document_;
};

}  // namespace brzo::jflap
