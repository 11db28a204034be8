#include "formats/document/yaml_survey.hpp"

#include "formats/document/document.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

constexpr std::string_view no_break_space = "\u00A0";

class Survey {
public:
    explicit Survey(const Source& source) : source_(&source), text_(source.text()) {}

    std::optional<std::size_t> run(Budget& budget) {
        start_line();
        // Within a block scalar anything goes, so the survey ends at the first.
        while (at_ < text_.size() && !starts_node_with("|>")) {
            advance();
            budget.tick();
        }
        return long_quote_;
    }

private:
    [[nodiscard]] bool is_blank(std::size_t at) const {
        return at >= text_.size() || text_[at] == ' ' || text_[at] == '\t' || text_[at] == '\n';
    }

    [[nodiscard]] bool starts_node_with(std::string_view marks) const {
        return at_node_ && marks.find(text_[at_]) != std::string_view::npos;
    }

    void skip_to(std::string_view stops) {
        at_ = std::min(text_.find_first_of(stops, at_), text_.size());
    }

    [[nodiscard]] std::size_t after(std::string_view skipped) const {
        return std::min(text_.find_first_not_of(skipped, at_), text_.size());
    }

    void start_line() {
        line_ = at_;
        const std::size_t content = after(" \t");
        const std::size_t indent = after(" ") - line_;
        at_ = entry_ = content;
        if (depth_ > 0 || is_blank(content)) return;
        // A bare word goes on in the lines that are indented further than its key or dash.
        in_word_ = in_word_ && parent_indent_ && indent > *parent_indent_;
        at_node_ = !in_word_;
        if (at_node_ && line_ + indent < content && text_[content] != '#') {
            source_->fail(line_ + indent,
                          "a tab is used as indentation, which YAML does not allow; use spaces");
        }
    }

    /// Notes the `:`, `-` or `?` just passed, after which a node may start.
    void pass_indicator(char indicator) {
        at_node_ = true;
        in_word_ = false;
        if (depth_ > 0) return;
        parent_indent_ = entry_ - line_;
        if (indicator != ':') entry_ = after(" \t");
    }

    void skip_quoted(char quote) {
        const std::size_t start = at_ - 1;
        for (; at_ < text_.size(); ++at_) {
            const bool is_doubled = quote == '\'' && text_.substr(at_, 2) == "''";
            if (is_doubled || (quote == '"' && text_[at_] == '\\')) {
                ++at_;
            } else if (text_[at_] == quote) {
                ++at_;
                return;
            } else if (text_[at_] == '\n' && !long_quote_) {
                long_quote_ = start;
            }
        }
        source_->fail(long_quote_.value_or(start), "this quote is never closed");
    }

    /// What copying from a paper or a web page brings along would silently become part of a name.
    void refuse_lookalikes() const {
        const std::string_view rest = text_.substr(at_);
        if (rest.starts_with(no_break_space)) {
            source_->fail(
                at_,
                "this is a no-break space, which YAML does not take for a space; type a plain one");
        }
        if (at_node_ && (rest.starts_with("“") || rest.starts_with("‘") || rest.starts_with("„"))) {
            source_->fail(at_,
                          "this is a typographic quote, which YAML does not take for a quote; type "
                          "a plain one");
        }
        if (at_node_ && rest.starts_with("```")) {
            source_->fail(at_, "this is a Markdown fence; remove it");
        }
    }

    void advance() {
        refuse_lookalikes();
        const bool is_quote = starts_node_with("\"'");
        const bool is_property = starts_node_with("&!");
        const char c = text_[at_++];
        if (c == '\n') {
            start_line();
        } else if (c == '#' && (at_ == 1 || is_blank(at_ - 2))) {
            skip_to("\n");
            in_word_ = false;
        } else if (is_quote) {
            skip_quoted(c);
            at_node_ = false;
            if (at_ < text_.size() && text_[at_] == ':') pass_indicator(text_[at_++]);
        } else if (is_property) {
            skip_to(" \t\n,]}");
        } else if ((c == '[' || c == '{') && (at_node_ || depth_ > 0)) {
            at_node_ = true;
            if (++depth_ > Document::most_depth) {
                source_->fail(at_ - 1, fmt::format("nesting goes beyond the limit of {} levels",
                                                   Document::most_depth));
            }
        } else if (is_blank(at_) && (c == ':' || (at_node_ && (c == '-' || c == '?')))) {
            pass_indicator(c);
        } else if (c != ' ' && c != '\t') {
            in_word_ = depth_ == 0;
            if ((c == ']' || c == '}') && depth_ > 0) --depth_;
            at_node_ = c == ',' && depth_ > 0;
        }
    }

    const Source* source_;
    std::string_view text_;
    std::size_t at_ = 0;
    std::size_t depth_ = 0;
    /// Whether a node may start here; only there do quotes and brackets mean anything.
    bool at_node_ = true;
    /// Whether a bare word outside brackets is under way.
    bool in_word_ = false;
    /// Where the line starts, and its latest key or dash.
    std::size_t line_ = 0;
    std::size_t entry_ = 0;
    /// The column of the key or dash that the current node belongs to.
    std::optional<std::size_t> parent_indent_;
    std::optional<std::size_t> long_quote_;
};

}  // namespace

std::optional<std::size_t> survey_yaml(const Source& source, Budget& budget) {
    return Survey(source).run(budget);
}

}  // namespace brzo
