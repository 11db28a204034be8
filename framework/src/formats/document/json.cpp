#include "formats/document/tree_builder.hpp"

#include <nlohmann/json.hpp>

namespace brzo {
namespace {

/// An iterator over the text that tells how far the parser has read, which its events do not.
struct Cursor {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    const char& operator*() const { return *at; }
    Cursor& operator++() {
        *reached = ++at;
        return *this;
    }
    bool operator==(const Cursor& other) const { return at == other.at; }

    const char* at;
    const char** reached;
};

class JsonEvents final : public nlohmann::json::json_sax_t {
public:
    explicit JsonEvents(TreeBuilder& builder)
        : builder_(&builder), text_(builder.source().text()), reached_(text_.data()) {}

    Cursor begin() { return {text_.begin(), &reached_}; }
    Cursor end() { return {text_.end(), &reached_}; }

    bool null() override {
        builder_->add_empty(token());
        return true;
    }

    bool boolean(bool /*value*/) override { return literal(); }
    bool number_integer(number_integer_t /*value*/) override { return literal(); }
    bool number_unsigned(number_unsigned_t /*value*/) override { return literal(); }
    bool number_float(number_float_t /*value*/, const string_t& /*text*/) override {
        return literal();
    }
    bool binary(binary_t& /*value*/) override { return false; }
    bool key(string_t& text) override { return string(text); }

    bool string(string_t& text) override {
        builder_->add_scalar(token(), text, true);
        return true;
    }

    bool start_object(std::size_t /*size*/) override {
        builder_->open_map(token());
        return true;
    }

    bool start_array(std::size_t /*size*/) override {
        builder_->open_list(token());
        return true;
    }

    bool end_object() override { return end_array(); }

    bool end_array() override {
        token();
        builder_->close();
        return true;
    }

    bool parse_error(std::size_t position, const std::string& /*token*/,
                     const nlohmann::json::exception& error) override {
        // The library's message is "[id] parse error at line L, column C: cause; last read: …".
        std::string cause = error.what();
        cause.erase(0,
                    cause.find(cause.find("parse error") != std::string::npos ? ": " : "] ") + 2);
        cause = cause.substr(0, std::min<std::size_t>(cause.find("; last read"), 200));
        builder_->source().fail(position - std::min<std::size_t>(position, 1),
                                "invalid JSON: " + cause);
    }

private:
    /// Where the token starts that was just read.
    std::size_t token() {
        const std::size_t start = text_.find_first_not_of(" \t\n,:", next_);
        next_ = static_cast<std::size_t>(reached_ - text_.data());
        return start;
    }

    /// Takes a number or a Boolean from the source, so that it never passes through a `double`.
    bool literal() {
        const std::size_t start = token();
        next_ = std::min(text_.find_first_of(" \t\n,]}", start), next_);
        builder_->add_scalar(start, text_.substr(start, next_ - start), false);
        return true;
    }

    TreeBuilder* builder_;
    std::string_view text_;
    const char* reached_;
    std::size_t next_ = 0;
};

}  // namespace

void parse_json(TreeBuilder builder) {
    JsonEvents events(builder);
    nlohmann::json::sax_parse(events.begin(), events.end(), &events);
}

}  // namespace brzo
