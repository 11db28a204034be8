#include "formats/formats.hpp"
#include "formats/labels.hpp"
#include "formats/notation.hpp"
#include "formats/output.hpp"
#include "formats/traces/traces.hpp"

#include <fmt/core.h>

#include <map>

namespace brzo {
namespace {

/// The states of `pass`, with the transitions among them. It is only drawn, since it has another
/// language where the pass is not complete.
Automaton part_shown(const Trace::Pass& pass, Budget& budget) {
    Builder builder(pass.input.lattice(), pass.input.alphabet(), budget);
    for (const Trace::Row& row : pass.states) builder.add_final(builder.add_state(), row.final);
    for (std::uint32_t at = 0; at < pass.states.size(); ++at) {
        for (const Letter letter : pass.input.letters()) {
            const auto& [target, degree] = pass.states[at].next[index(letter)];
            if (target) builder.add_transition(State{at}, letter, *target, degree);
        }
    }
    if (!pass.states.empty()) builder.add_initial(State{0}, pass.initial);
    return std::move(builder).build();
}

Picture trace_picture(const Trace& trace, StateLabel label, Budget& budget) {
    Picture picture;
    // Graphviz stacks the parts of a picture from the bottom.
    for (std::size_t left = trace.passes.size(); left > 0; --left) {
        const Trace::Pass& pass = trace.passes[left - 1];
        const Alphabet& alphabet = pass.input.alphabet();
        const auto label_of = [&](State state) {
            const Trace::Row& row = pass.states[index(state)];
            if (label == StateLabel::name) return pass.name(state);
            return label == StateLabel::word ? word_label(row.word, alphabet)
                                             : vector_label(row.vector, pass.input, budget);
        };
        std::size_t at = picture.circles.size();
        picture.add(part_shown(pass, budget), label_of, budget);
        for (const Trace::Row& row : pass.states) {
            Picture::Circle& circle = picture.circles[at++];
            circle.is_dashed = !row.is_expanded();
            if (label == StateLabel::word) circle.tex_label = tex_word(row.word, alphabet);
        }
    }
    return picture;
}

/// A table or a picture.
struct TraceForm {
    std::string (*tabulate)(const Trace&, Budget&) = nullptr;
    std::string (*draw)(const Picture&, Budget&, const Place&) = nullptr;
    bool is_binary = false;
};

Place place_of(const std::filesystem::path& path) {
    return {path == "-" ? "" : path.string()};
}

const TraceForm& trace_form(const std::filesystem::path& path, const std::string& format) {
    constexpr TraceForm dot{
        .draw = [](const Picture& picture, Budget&, const Place&) { return to_dot(picture); }};
    static const std::map<std::string, TraceForm> forms{
        {"txt", {trace_text}},
        {"md", {trace_markdown}},
        {"csv", {trace_csv}},
        {"html", {trace_html}},
        {"tex", {trace_latex}},
        {"dot", dot},
        {"gv", dot},
        {"svg", {.draw = to_svg}},
        {"pdf", {.draw = to_pdf, .is_binary = true}},
        {"png", {.draw = to_png, .is_binary = true}},
        {"tikz", {.draw = to_tikz}}};
    const std::string name = format.empty() ? extension_of(path) : fold_case(format);
    const auto found = forms.find(name.empty() ? "txt" : name);
    if (found != forms.end()) return found->second;
    throw InputError("a trace is a table or a picture, and never an automaton: " +
                         unknown_name("format", name, keys_of(forms)),
                     place_of(path));
}

const TraceForm& form_to_save(const std::filesystem::path& path, const std::string& format) {
    const TraceForm& form = trace_form(path, format);
    if (form.is_binary && is_terminal(path)) {
        throw InputError(
            "this picture is binary, and is not written to a terminal; save it to a file or into "
            "a pipe, or print text with " +
            mention("format", "dot", "--to"));
    }
    return form;
}

std::string render_for(const std::filesystem::path& path, const TraceForm& form, const Trace& trace,
                       StateLabel label, Budget& budget) {
    if (form.tabulate != nullptr) return form.tabulate(trace, budget);
    return form.draw(trace_picture(trace, label, budget), budget, place_of(path));
}

}  // namespace

bool is_trace_picture(const std::filesystem::path& path, const std::string& format) {
    return form_to_save(path, format).draw != nullptr;
}

std::string render(const Trace& trace, const TraceStyle& style, Budget& budget) {
    return render_for("-", trace_form("-", style.format), trace, style.label, budget);
}

void save(const Trace& trace, const std::vector<std::filesystem::path>& paths, Budget& budget,
          const TraceStyle& style) {
    OutputFiles outputs(budget);
    for (const std::filesystem::path& path : in_writing_order(paths)) {
        const std::string text =
            render_for(path, form_to_save(path, style.format), trace, style.label, budget);
        outputs.open(path).write(text);
    }
    outputs.publish();
}

}  // namespace brzo
