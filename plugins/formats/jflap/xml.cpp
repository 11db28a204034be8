#include "xml.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <exception>

namespace brzo::jflap {
namespace {

/// Whether `text` starts with a reference that XML itself defines, such as `&lt;` or `&#955;`.
bool starts_with_reference(std::string_view text) {
    for (const std::string_view known : {"&lt;", "&gt;", "&amp;", "&quot;", "&apos;"}) {
        if (text.starts_with(known)) return true;
    }
    if (!text.starts_with("&#")) return false;
    const bool is_hex = text.starts_with("&#x");
    text.remove_prefix(is_hex ? 3 : 2);
    std::uint32_t code = 0;
    const char* const end = std::from_chars(text.begin(), text.end(), code, is_hex ? 16 : 10).ptr;
    const bool is_character = code == '\t' || code == '\n' || code == '\r' ||
                              (code >= ' ' && code < 0xD800) ||
                              (code >= 0xE000 && code <= 0x10FFFF);
    return is_character && end != text.end() && *end == ';';
}

/// The parser cannot be stopped but by refusing it memory, which it asks for every few hundred
/// nodes. So while a `Watch` lives, this thread's requests go past its budget.
class Watch {
public:
    explicit Watch(Budget& budget) : budget_(&budget) {
        [[maybe_unused]] static const bool is_installed = [] {
            plain_allocate = pugi::get_memory_allocation_function();
            pugi::set_memory_management_functions(allocate,
                                                  pugi::get_memory_deallocation_function());
            return true;
        }();
        current = this;
    }
    Watch(const Watch&) = delete;
    Watch& operator=(const Watch&) = delete;
    ~Watch() { current = nullptr; }

    /// Throws what the budget threw, if it did.
    void check() const {
        if (stop_) std::rethrow_exception(stop_);
    }

private:
    static void* allocate(std::size_t bytes) {
        try {
            if (current != nullptr) current->budget_->reserve(bytes);
        } catch (...) {
            current->stop_ = std::current_exception();
            return nullptr;
        }
        return plain_allocate(bytes);
    }

    static inline thread_local Watch* current = nullptr;
    static inline pugi::allocation_function plain_allocate = nullptr;

    Budget* budget_;
    std::exception_ptr stop_;
};

}  // namespace

Xml::Xml(Input& input) : input_(&input), budget_(&input.budget()) {
    const std::string_view all = input.text();
    if (all.size() > most_bytes) {
        input.fail({}, fmt::format("the file is larger than the limit for XML of {} MiB",
                                   most_bytes >> 20U));
    }
    Watch watch(*budget_);  // NOLINT(misc-const-correctness): `allocate` changes it
    const pugi::xml_parse_result result = document_.load_buffer(
        all.data(), all.size(),
        pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_doctype,
        pugi::encoding_utf8);
    watch.check();
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) {
        input.fail(all.substr(std::min(static_cast<std::size_t>(result.offset), all.size())),
                   "invalid XML: " + fold_case(result.description()));
    }
    check_tree();
}

/// Walks without recursion, since the depth is not known to be small yet.
void Xml::check_tree() const {
    std::size_t depth = 1;
    for (pugi::xml_node node = document_.first_child(); !node.empty();) {
        check_node(node, depth);
        if (!node.first_child().empty()) {
            node = node.first_child();
            ++depth;
            continue;
        }
        for (; depth > 1 && node.next_sibling().empty(); --depth) node = node.parent();
        node = node.next_sibling();
    }
}

void Xml::check_node(pugi::xml_node node, std::size_t depth) const {
    if (node.type() == pugi::node_doctype &&
        std::string_view(node.value()).find("<!ENTITY") != std::string_view::npos) {
        fail(node, "this declares entities, which are not expanded; write their text in place");
    }
    if (node.type() == pugi::node_element && depth > Input::most_depth) {
        fail(node, fmt::format("nesting goes beyond the limit of {} levels", Input::most_depth));
    }
    if (node.type() == pugi::node_element && depth == 1 && node != root()) {
        fail(node, "a second document starts here, and a file holds only one");
    }
    budget_->tick(16);
    if (node.type() != pugi::node_element && node.type() != pugi::node_pcdata) return;
    // The parser would leave an unknown reference in the text, as if it were letters.
    std::string_view raw = input_->text().substr(static_cast<std::size_t>(node.offset_debug()));
    raw = raw.substr(0, raw.find('<'));
    for (std::size_t at = raw.find('&'); at != std::string_view::npos; at = raw.find('&', at + 1)) {
        if (starts_with_reference(raw.substr(at))) continue;
        input_->fail(raw.substr(at),
                     "invalid XML: this is no reference to a character; the sign itself is &amp;");
    }
}

pugi::xml_node Xml::child(pugi::xml_node parent, const char* name) const {
    const pugi::xml_node found = parent.child(name);
    if (found.empty()) fail(parent, fmt::format("<{}> is missing here", name));
    if (const pugi::xml_node second = found.next_sibling(name); !second.empty()) {
        fail(second, fmt::format("<{}> is given twice", name));
    }
    return found;
}

std::string Xml::text(pugi::xml_node element) const {
    std::string text;
    for (const pugi::xml_node part : element.children()) {
        if (part.type() == pugi::node_element) fail(part, "expected text, found a tag");
        const std::string_view piece = part.value();
        budget_->reserve(piece.size());
        text += piece;
    }
    budget_->tick(16 + text.size());
    if (text.find('\n') != std::string::npos) text = std::string(strip(text));
    return text;
}

std::string_view Xml::text_at(pugi::xml_node node) const {
    // An element's offset is that of its name.
    const std::ptrdiff_t offset = node.offset_debug() - (node.type() == pugi::node_element ? 1 : 0);
    return input_->text().substr(static_cast<std::size_t>(std::max<std::ptrdiff_t>(offset, 0)));
}

}  // namespace brzo::jflap
