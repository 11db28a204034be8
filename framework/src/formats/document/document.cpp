#include "formats/document/document.hpp"

#include "core/text.hpp"
#include "formats/document/tree_builder.hpp"

#include <brzo/detail/names.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace brzo {

Document::Document(Source source, Syntax syntax, Budget& budget) : source_(std::move(source)) {
    if (strip(source_.text()).empty()) source_.fail(std::size_t{0}, "the file is empty");
    if (const std::string_view start = strip(source_.text()); start.starts_with("```")) {
        source_.fail(start,
                     "this is a fence of Markdown; delete this line, and the one that ends it");
    }
    if (syntax == Syntax::json || strip(source_.text()).starts_with('{')) {
        if (parse_plain_json(TreeBuilder(*this, budget))) return;
        try {
            parse_json(TreeBuilder(*this, budget));
            return;
        } catch (const InputError&) {
            if (syntax == Syntax::json) throw;  // Else it may yet be YAML in flow style.
        }
    }
    if (!parse_plain_yaml(TreeBuilder(*this, budget))) parse_yaml(TreeBuilder(*this, budget));
    if (items_.empty() || root().is_empty()) {
        source_.fail(std::size_t{0}, "the file is empty but for comments");
    }
}

Node Document::root() const {
    return {*this, 0};
}

void Document::for_each_scalar(Node node, const std::function<void(Node)>& visit) const {
    for (std::uint32_t at = node.at_, end = after(at); at < end; ++at) {
        if (items_[at].kind == Kind::scalar) visit({*this, at});
    }
}

void Document::replace(Node node, std::string_view text) {
    if (pool_.size() + text.size() > most_alias_growth) {
        node.fail("variables expand beyond the limit");
    }
    Item& item = items_[node.at_];
    item.value = static_cast<std::uint32_t>(pool_.size());
    item.extent = static_cast<std::uint32_t>(text.size());
    item.is_pooled = item.is_quoted = true;
    pool_ += text;
}

void Document::replace(Node node, Node other) {
    items_[node.at_].kind = Kind::alias;
    items_[node.at_].value = other.at_;
}

Node Document::add_list(Node like, const std::vector<std::string>& items) {
    const std::uint32_t offset = like.item().offset;
    const auto at = static_cast<std::uint32_t>(items_.size());
    const auto count = static_cast<std::uint32_t>(items.size());
    items_.push_back({offset, count, at + 1 + count, Kind::list, false, false});
    for (const std::string& text : items) {
        items_.push_back({offset, 0, 0, Kind::scalar, false, false});
        replace({*this, static_cast<std::uint32_t>(items_.size() - 1)}, text);
    }
    return {*this, at};
}

bool Node::is_null() const {
    if (!is_scalar() || item().is_quoted) return is_empty();
    return text() == "null" || text() == "Null" || text() == "NULL" || text() == "~";
}

std::vector<Node> Node::one_or_many() const {
    if (!is_list()) return {*this};
    std::vector<Node> items;
    for (const Node item : *this) items.push_back(item);
    return items;
}

std::vector<std::pair<Node, Node>> Node::entries() const {
    std::size_t merges = 0;
    return entries(merges, nullptr);
}

std::vector<std::pair<Node, Node>> Node::entries(Budget& budget) const {
    std::size_t merges = 0;
    return entries(merges, &budget);
}

std::vector<std::pair<Node, Node>> Node::entries(std::size_t& merges, Budget* budget) const {
    if (is_null()) return {};
    expect(Document::Kind::map);
    std::vector<std::pair<Node, Node>> result;
    result.reserve(item().value / 2);
    std::vector<Node> merged;
    Names keys;
    for (Iterator next(*document_, at_ + 1); next != end(); ++next) {
        const Node key = *next;
        ++next;
        if (budget != nullptr) budget->tick(16);
        if ((*next).is_empty() && key.follows_decimal_comma()) key.fail(decimal_comma_advice());
        if (key.text() == "<<" && !key.item().is_quoted) {
            for (const Node map : (*next).one_or_many()) merged.push_back(map);
        } else if (keys.insert(key.text()) == result.size()) {
            result.emplace_back(key, *next);
        } else {
            key.fail(fmt::format("the key {} is repeated", quote(key.text())));
        }
    }
    for (const Node map : merged) {
        if (++merges > Document::most_depth) {
            fail(fmt::format("this map merges more than the limit of {} others",
                             Document::most_depth));
        }
        for (const auto& entry : map.entries(merges, budget)) {
            if (keys.insert(entry.first.text()) == result.size()) result.push_back(entry);
        }
    }
    return result;
}

Options Node::to_options() const {
    std::size_t count = 0;
    return to_options(0, count);
}

Options Node::to_options(std::size_t depth, std::size_t& count) const {
    constexpr std::size_t most_values = 200'000;
    if (depth > Document::most_depth || ++count > most_values) {
        fail(fmt::format("options are limited to {} values, {} levels deep", grouped(most_values),
                         Document::most_depth));
    }
    if (!is_list() && !is_map()) return Options(std::string(text()), place());
    Options options(is_list() ? Options::Kind::list : Options::Kind::map, place());
    if (is_list()) {
        for (const Node item : *this) options.add(item.to_options(depth + 1, count));
    } else {
        for (const auto& [key, value] : entries()) {
            if (value.is_empty()) key.fail(quote(key.text()) + " has no value");
            options.add(std::string(key.text()), value.to_options(depth + 1, count));
        }
    }
    return options;
}

bool Node::follows_decimal_comma() const {
    const std::string_view source = document_->source_.text();
    const std::size_t at = item().offset;
    return is_scalar() && !item().is_quoted && is_digits(text()) && at >= 2 &&
           source[at - 1] == ',' && is_digits(source.substr(at - 2, 1));
}

void Node::refuse_kind(Document::Kind kind) const {
    constexpr std::array names{"nothing", "a single value", "a list", "a map"};
    const std::string found =
        is_scalar() ? quote(text()) : names.at(static_cast<std::size_t>(item().kind));
    fail(fmt::format("expected {}, found {}", names.at(static_cast<std::size_t>(kind)), found));
}

Fields::Fields(Node map, const std::vector<std::string>& keys)
    : map_(map), entries_(map.entries()) {
    for (const auto& [key, value] : entries_) {
        if (std::find(keys.begin(), keys.end(), key.text()) == keys.end()) {
            key.fail(unknown_name("key", key.text(), keys));
        }
    }
}

std::optional<Node> Fields::find(std::string_view key) const {
    for (const auto& entry : entries_) {
        if (entry.first.text() == key) return entry.second;
    }
    return std::nullopt;
}

Node Fields::at(std::string_view key) const {
    const std::optional<Node> value = find(key);
    if (!value) map_.fail(fmt::format("the key {} is missing", quote(key)));
    return *value;
}

bool Fields::flag(std::string_view key) const {
    const std::optional<Node> value = find(key);
    return value && value->to_options().boolean();
}

void check_format_version(Node map, std::uint64_t newest) {
    for (const auto& [key, value] : map.entries()) {
        if (key.text() != "format") continue;
        const std::uint64_t version = value.to_options().whole_number(1, 1'000'000);
        if (version <= newest) return;
        value.fail(fmt::format(
            "this file has format {}, and this brzo reads up to format {}; use a newer brzo",
            version, newest));
    }
}

std::string decimal_comma_advice() {
    return "a decimal comma has split this number in two; write 0.5, or \"0,5\" in quotes";
}

}  // namespace brzo
