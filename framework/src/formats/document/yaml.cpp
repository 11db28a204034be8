#include "core/text.hpp"
#include "formats/document/tree_builder.hpp"
#include "formats/document/yaml_survey.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <istream>
#include <unordered_map>

namespace brzo {
namespace {

/// Within brackets yaml-cpp ends a bare word at `?`, which YAML allows there. So it is shown this
/// byte, which UTF-8 never has, for each `?` that is text.
constexpr char masked_question_mark = '\xF8';

/// Whether the `?` at `at` may be the mark of an explicit key.
bool may_mark_key(std::string_view text, std::size_t at) {
    const auto is_one_of = [](char c, std::string_view set) {
        return set.find(c) != std::string_view::npos;
    };
    if (at + 1 < text.size() && !is_one_of(text[at + 1], " \t\n")) return false;
    const std::size_t before = text.substr(0, at).find_last_not_of(" \t");
    return before == std::string_view::npos ||
           is_one_of(text[before], before + 1 < at ? "\n[{,-?:" : "\n[{,");
}

/// Hands the text over piece by piece, so that the budget holds while yaml-cpp reads ahead.
class Feed final : public std::streambuf {
public:
    Feed(std::string_view text, Budget& budget) : text_(text), budget_(&budget) {}

protected:
    int_type underflow() override {
        if (at_ == text_.size()) return traits_type::eof();
        piece_ = text_.substr(at_, 4096);
        for (char& c : piece_) {
            if (c == '?' && !may_mark_key(text_, at_)) c = masked_question_mark;
            ++at_;
        }
        budget_->tick(16 * piece_.size());
        setg(piece_.data(), piece_.data(), piece_.data() + piece_.size());
        return traits_type::to_int_type(piece_[0]);
    }

private:
    std::string_view text_;
    std::size_t at_ = 0;
    Budget* budget_;
    std::string piece_;
};

std::size_t offset_of(const YAML::Mark& mark) {
    return static_cast<std::size_t>(std::max(mark.pos, 0));
}

/// A scalar as it was meant. yaml-cpp turns the escapes `\N` and `\_` into single bytes, not into
/// UTF-8.
std::string mend_scalar(std::string text) {
    std::ranges::replace(text, masked_question_mark, '?');
    if (text.find_first_of("\x85\xA0") == std::string::npos) return text;
    std::string mended;
    for (const std::string_view character : characters(text)) {
        mended.append(character_length(character) == 0 ? "\xC2" : "").append(character);
    }
    return mended;
}

class YamlEvents final : public YAML::EventHandler {
public:
    explicit YamlEvents(TreeBuilder& builder) : builder_(&builder) {}

    void OnDocumentStart(const YAML::Mark& mark) override {
        if (!std::exchange(has_started_, true)) return;
        const std::string_view rest = text_from(offset_of(mark));
        builder_->source().fail(offset_of(mark),
                                rest.starts_with("---")
                                    ? "a second document starts here, and a file holds only one"
                                    : "unexpected text after the end of the document");
    }

    void OnDocumentEnd() override {}

    /// yaml-cpp forgets whether this was `null`, `~` or nothing, and gives nothing the place of
    /// whatever follows. The source tells.
    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        std::string_view rest = text_from(offset_of(mark));
        if (anchor != YAML::NullAnchor) {
            rest = strip(rest.substr(std::min(rest.find_first_of(" \t\n,]}"), rest.size())));
        }
        const std::optional<std::size_t> key = builder_->pending_key();
        for (const std::string_view word : {"null", "Null", "NULL", "~"}) {
            if (!rest.starts_with(word)) continue;
            const std::string_view next = rest.substr(word.size());
            const std::size_t gap = std::min(next.find_first_not_of(" \t"), next.size());
            const char follower = gap < next.size() ? next[gap] : '\n';
            if (std::string_view(key ? "\n,]}#" : "\n,]}#:").find(follower) ==
                std::string_view::npos) {
                break;
            }
            anchors_[anchor] = builder_->add_scalar(offset_of(mark), word, false);
            return;
        }
        anchors_[anchor] = builder_->add_empty(key.value_or(offset_of(mark)));
    }

    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        builder_->add_alias(offset_of(mark), anchors_[anchor]);
    }

    void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  const std::string& value) override {
        check_tag(mark, tag);
        anchors_[anchor] = builder_->add_scalar(offset_of(mark), mend_scalar(value), tag != "?");
    }

    void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value /*style*/) override {
        check_tag(mark, tag);
        builder_->open_list(offset_of(mark));
        open_.push_back(anchor);
    }

    void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value /*style*/) override {
        check_tag(mark, tag);
        builder_->open_map(offset_of(mark));
        open_.push_back(anchor);
    }

    void OnSequenceEnd() override { OnMapEnd(); }

    void OnMapEnd() override {
        anchors_[open_.back()] = builder_->close();
        open_.pop_back();
    }

private:
    /// YAML takes `!a` off the front of a value, which may be meant as part of it.
    void check_tag(const YAML::Mark& mark, std::string_view tag) const {
        constexpr std::string_view standard = "tag:yaml.org,2002:";
        static const std::vector<std::string> known =
            split("str int float bool null seq map merge python/tuple python/unicode", ' ');
        const bool is_typed = tag != "!" || text_from(offset_of(mark)).starts_with('!');
        if (tag.empty() || tag == "?" || !is_typed) return;
        if (tag.starts_with(standard) &&
            std::ranges::count(known, tag.substr(standard.size())) != 0) {
            return;
        }
        builder_->source().fail(offset_of(mark),
                                "YAML reads a '!' here as the start of a tag, which brzo does not "
                                "know; if it is text, put the value in quotes");
    }

    [[nodiscard]] std::string_view text_from(std::size_t offset) const {
        const std::string_view text = builder_->source().text();
        return text.substr(std::min(offset, text.size()));
    }

    TreeBuilder* builder_;
    bool has_started_ = false;
    std::unordered_map<YAML::anchor_t, TreeBuilder::Anchor> anchors_;
    std::vector<YAML::anchor_t> open_;
};

std::string explain(const std::string& complaint) {
    if (complaint == YAML::ErrorMsg::END_OF_SEQ_FLOW) {
        return "expected ',' or ']'; is a list before this left open?";
    }
    if (complaint == YAML::ErrorMsg::END_OF_MAP_FLOW) {
        return "expected ',' or '}'; is a map before this left open?";
    }
    if (complaint == YAML::ErrorMsg::END_OF_MAP || complaint == YAML::ErrorMsg::END_OF_SEQ ||
        complaint == YAML::ErrorMsg::MAP_VALUE) {
        return complaint + "; check the indentation, and put text with ':' or brackets in quotes";
    }
    return complaint;
}

}  // namespace

void parse_yaml(TreeBuilder builder) {
    const Source& source = builder.source();
    const std::optional<std::size_t> long_quote = survey_yaml(source, builder.budget());
    Feed feed(source.text(), builder.budget());
    std::istream stream(&feed);
    stream.exceptions(std::ios::badbit);  // Lets the budget's exceptions through.
    YamlEvents events(builder);
    try {
        YAML::Parser parser(stream);
        if (parser.HandleNextDocument(events)) parser.HandleNextDocument(events);
    } catch (const YAML::Exception& error) {
        if (long_quote && *long_quote <= offset_of(error.mark)) {
            source.fail(*long_quote, "this quote is not closed on its line");
        }
        if (const std::size_t at = offset_of(error.mark);
            at > 0 &&
            source.text().substr(std::min(at, source.text().size()) - 1).starts_with("${")) {
            source.fail(at - 1,
                        "within brackets, YAML needs quotes around a variable: \"${name}\"");
        }
        source.fail(offset_of(error.mark), "invalid YAML: " + explain(error.msg));
    }
}

}  // namespace brzo
