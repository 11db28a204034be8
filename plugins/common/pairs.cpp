#include "common/pairs.hpp"

#include <brzo/detail/id_table.hpp>

#include <numeric>

namespace brzo::arcs {
namespace {

std::string within_pair(const Alphabet& symbols, Label label) {
    if (label == empty) return std::string(epsilon);
    const std::string text = replace_all(replace_all(symbols[label], "\\", "\\\\"), ":", "\\:");
    return text == epsilon ? "\\" + text : text;
}

}  // namespace

void encode_pairs(Machine& machine, bool keeps_epsilon, Budget& budget) {
    detail::TaggedIdTable<std::uint64_t> ids;
    std::vector<std::pair<Label, Label>> pairs;
    // Until they are sorted, an arc's `output` is the position of its pair.
    for (Arc& arc : machine.arcs) {
        if (arc.input == empty && arc.output == empty && !keeps_epsilon) arc.input = always_empty;
        if (arc.input == always_empty) continue;
        const auto [id, is_new] = ids.insert(std::uint64_t{arc.input} << 32U | arc.output,
                                             [](std::uint32_t) { return true; });
        if (is_new) pairs.emplace_back(arc.input, arc.output);
        arc.output = id;
        budget.tick(16);
    }
    std::vector<std::uint32_t> order(pairs.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::uint32_t id) { return budget.tick(), pairs[id]; });

    Alphabet letters{std::string(epsilon)};
    std::vector<Label> labels(pairs.size());
    for (const std::uint32_t id : order) {
        labels[id] = static_cast<Label>(letters.size());
        letters.push_back(within_pair(machine.inputs, pairs[id].first) + ":" +
                          within_pair(machine.outputs, pairs[id].second));
        budget.tick(256 + letters.back().size());
    }
    for (Arc& arc : machine.arcs) {
        arc.input = arc.input == always_empty ? empty : labels[arc.output];
    }
    machine.inputs = std::move(letters);
}

std::pair<std::string, std::string> decode_pair(const std::string& letter) {
    std::vector<std::string> sides(1);
    for (std::size_t at = 0; at < letter.size(); ++at) {
        if (letter[at] == ':') {
            sides.emplace_back();
        } else {
            sides.back() +=
                letter[at] == '\\' && at + 1 < letter.size() ? letter[++at] : letter[at];
        }
    }
    if (sides.size() != 2 || sides[0].empty() || sides[1].empty()) return {letter, letter};
    if (sides[0] == epsilon && letter.starts_with(epsilon)) sides[0].clear();
    if (sides[1] == epsilon && letter.ends_with(":" + sides[1])) sides[1].clear();
    return {sides[0], sides[1]};
}

}  // namespace brzo::arcs
