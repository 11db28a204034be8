#include "formats/document/tree_builder.hpp"

#include <nlohmann/json.hpp>

namespace brzo {
namespace {

/// Hands the text to the parser, and knows how far that has read, which its events do not tell.
///
/// The parser refuses a number beyond the range of a `double`. Values are taken from the source
/// anyway, so it is shown only the first two of each run of digits: enough to judge the syntax.
/// For `Infinity`, which Python writes, it is shown a digit.
class Tape {
public:
    struct Iterator {
        static constexpr char digit = '1';

        using iterator_category = std::input_iterator_tag;
        using value_type = char;
        using difference_type = std::ptrdiff_t;
        using pointer = const char*;
        using reference = const char&;

        const char& operator*() const {
            return tape->is_at_infinity() ? digit : tape->text_[tape->at_];
        }
        Iterator& operator++() {
            tape->advance();
            return *this;
        }
        /// Only ever compared with the end.
        bool operator==(const Iterator& /*end*/) const { return tape->at_ == tape->text_.size(); }

        Tape* tape;
    };

    explicit Tape(std::string_view text) : text_(text) {}

    [[nodiscard]] std::size_t offset() const { return at_; }
    /// How many characters the parser has not seen.
    [[nodiscard]] std::size_t hidden() const { return hidden_; }

private:
    [[nodiscard]] bool is_digit(std::size_t at) const {
        return at < text_.size() && text_[at] >= '0' && text_[at] <= '9';
    }

    static constexpr std::string_view infinity = "Infinity";

    [[nodiscard]] bool is_at_infinity() const {
        return text_[at_] == 'I' && !in_string_ && text_.substr(at_).starts_with(infinity);
    }

    void advance() {
        if (is_at_infinity()) {
            at_ += infinity.size();
            hidden_ += infinity.size() - 1;
            return;
        }
        const char passed = text_[at_++];
        if (in_string_) {
            in_string_ = is_escaped_ || passed != '"';
            is_escaped_ = !is_escaped_ && passed == '\\';
        } else if (passed == '"') {
            in_string_ = true;
        } else if (is_digit(at_ - 1) && is_digit(at_ - 2)) {
            for (; is_digit(at_); ++at_) ++hidden_;
        }
    }

    std::string_view text_;
    std::size_t at_ = 0;
    std::size_t hidden_ = 0;
    bool in_string_ = false;
    bool is_escaped_ = false;
};

class JsonEvents final : public nlohmann::json::json_sax_t {
public:
    JsonEvents(TreeBuilder& builder, const Tape& tape)
        : builder_(&builder), text_(builder.source().text()), tape_(&tape) {}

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
        const std::size_t at = tape_->hidden() + position - std::min<std::size_t>(position, 1);
        const std::string_view rest = text_.substr(std::min(at, text_.size()));
        if (rest.starts_with("//") || rest.starts_with("/*") || rest.starts_with('#')) {
            cause = "it has no comments; delete this one";
        }
        builder_->source().fail(at, "invalid JSON: " + cause);
    }

private:
    /// Where the token starts that was just read.
    std::size_t token() {
        const std::size_t start = text_.find_first_not_of(" \t\n,:", next_);
        next_ = tape_->offset();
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
    const Tape* tape_;
    std::size_t next_ = 0;
};

}  // namespace

void parse_json(TreeBuilder builder) {
    Tape tape(builder.source().text());
    JsonEvents events(builder, tape);
    nlohmann::json::sax_parse(Tape::Iterator{&tape}, Tape::Iterator{&tape}, &events);
}

}  // namespace brzo
