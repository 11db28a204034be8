#include "support/automata.hpp"

#include "automaton/transform.hpp"
#include "core/text.hpp"
#include "formats/formats.hpp"
#include "support/folders.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo::test {
namespace {

/// Join is not idempotent, and even has inverses.
struct ModuloTwo {
    using Value = bool;
    static Value zero() { return false; }
    static Value one() { return true; }
    static Value join(Value x, Value y) { return x != y; }
    static Value multiply(Value x, Value y) { return x && y; }
    static Value parse(std::string_view text) { return text == "1"; }
    static std::string print(Value x) { return x ? "1" : "0"; }
};

/// The subsets of ten things, which have more meet-irreducibles than a byte has bits.
struct Subsets {
    using Value = unsigned long;
    static constexpr Laws laws{.commutative = true, .idempotent = true};
    static Value zero() { return 0; }
    static Value one() { return 1023; }
    static Value join(Value x, Value y) { return x | y; }
    static Value multiply(Value x, Value y) { return x & y; }
    static Value meet(Value x, Value y) { return x & y; }
    static Value residuum(Value x, Value y) { return (~x | y) & one(); }
    static Value parse(std::string_view text) { return std::stoul(std::string(text)) & one(); }
    static std::string print(Value x) { return std::to_string(x); }
};

/// The binary relations on two points, a bit for each pair, under union and composition. This is
/// not a chain, ⊗ does not commute, and one is not the top.
std::string relations_table() {
    const auto compose = [](unsigned x, unsigned y) {
        const auto row = [&](unsigned bits) {
            return ((bits & 1U) != 0 ? y & 3U : 0) | ((bits & 2U) != 0 ? y >> 2U : 0);
        };
        return row(x & 3U) | row(x >> 2U) << 2U;
    };
    std::vector<std::string> elements;
    std::vector<std::string> order;
    std::string rows;
    for (unsigned x = 0; x < 16; ++x) {
        elements.push_back(fmt::format("r{}", x));
        for (unsigned bit = 1; bit < 16; bit *= 2) {
            order.push_back(fmt::format("[r{}, r{}]", x, x | bit));
        }
        rows += fmt::format("r{}: [", x);
        for (unsigned y = 0; y < 16; ++y) {
            rows += fmt::format("r{}{}", compose(x, y), y < 15 ? ", " : "], ");
        }
    }
    return fmt::format("{{name: table, elements: [{}], order: [{}], multiply: {{{}}}}}",
                       join(elements, ", "), join(order, ", "), rows);
}

std::vector<Palette> make_palettes() {
    std::vector<Palette> all;
    const auto add = [&](const std::string& name, const LatticePtr& lattice,
                         const std::string& degrees) {
        all.push_back({name, lattice, {}});
        for (const std::string& text : split(degrees, ' ')) {
            all.back().degrees.push_back(lattice->parse(text));
        }
    };
    const auto shipped = [&](const std::string& name, const std::string& degrees) {
        add(name, host().lattice(name), degrees);
    };
    const auto table = [](const std::string& map) {
        return parse("lattice: " + map + "\ninitial: []\nfinal: []").lattice();
    };
    shipped("boolean", "1");
    shipped("godel", "0.2 1/3 0.7 1");
    shipped("lukasiewicz", "0.5 0.75 1");
    shipped("product", "0.5 0.3 1 1");
    shipped("einstein", "0.5 0.3 1 1");
    shipped("tropical", "0 0 1 2.5");
    shipped("natural", "1 1 2");
    add("negative", host().lattice("tropical"), "0 0 1 -1");
    add("chain", host().lattice("chain:n=4"), "a2 a3 a4");
    add("diamond",
        table("{name: table, elements: [o, l, r, i], order: [[o, l], [o, r], [l, i], [r, i]]}"),
        "l r i");
    add("relations", table(relations_table()), "r1 r2 r4 r6 r9 r9 r11");
    add("subsets", make_lattice<Subsets>("subsets"),
        "1022 1021 1019 1015 1007 991 959 895 767 511 1023");
    add("modulo_two", make_lattice<ModuloTwo>("modulo-two"), "1");
    add("scores", host().lattice("max-plus"), "0 0 -1 -2.5");
    return all;
}

}  // namespace

Host& host() {
    static Host shared = [] {
        Host made;
        made.load(fixture("einstein"));
        return made;
    }();
    return shared;
}

Budget& ample() {
    static Budget budget;
    return budget;
}

Automaton parse(const std::string& text, const std::string& format) {
    return read_automaton({"test", text, {.format = format}, host(), ample()});
}

Automaton load_case(const std::string& name) {
    return load(case_file(name), host(), ample());
}

Automaton run(const std::string& method, const Automaton& automaton, const Limits& limits) {
    Budget budget(limits);
    return host().method(method)(automaton, budget).automaton;
}

std::string degree_of(const Automaton& automaton, std::string_view word) {
    const Alphabet& alphabet = automaton.alphabet();
    Word letters;
    for (const std::string_view character : characters(word)) {
        const auto found = std::find(alphabet.begin(), alphabet.end(), character);
        if (found == alphabet.end()) return "not a word";
        letters.push_back(Letter{static_cast<std::uint32_t>(found - alphabet.begin())});
    }
    return automaton.lattice()->print(evaluate(automaton, letters, ample()));
}

const std::vector<Palette>& palettes() {
    static const std::vector<Palette> all = make_palettes();
    return all;
}

const Palette& palette(const std::string& name) {
    return *std::find_if(palettes().begin(), palettes().end(),
                         [&](const Palette& each) { return each.name == name; });
}

Automaton random_automaton(const Palette& palette, std::size_t states, const Alphabet& alphabet,
                           double density, Random& random) {
    Builder builder(palette.lattice, alphabet, ample());
    while (builder.state_count() < states) builder.add_state();
    const auto any_state = [&] { return State{static_cast<std::uint32_t>(random.below(states))}; };
    const auto repeat = [&](double times, const std::function<void(State, Degree)>& add) {
        for (std::size_t done = 0; static_cast<double>(done) < times; ++done) {
            const State state = any_state();
            add(state, random.pick(palette.degrees));
        }
    };
    const auto size = static_cast<double>(states);
    repeat(2, [&](State state, Degree degree) { builder.add_initial(state, degree); });
    repeat(size / 2, [&](State state, Degree degree) { builder.add_final(state, degree); });
    for (std::uint32_t letter = 0; letter < alphabet.size(); ++letter) {
        repeat(density * size, [&](State state, Degree degree) {
            builder.add_transition(state, Letter{letter}, any_state(), degree);
        });
    }
    return std::move(builder).build();
}

Automaton mutated(const Automaton& automaton, Random& random) {
    Builder builder = builder_from(automaton, ample());
    const auto any_state = [&] {
        return State{static_cast<std::uint32_t>(random.below(automaton.states().size()))};
    };
    const State source = any_state();
    builder.add_transition(source, Letter{0}, any_state());
    return std::move(builder).build();
}

Automaton needless_detail(std::uint32_t n) {
    // The states aa … bb hold the last letter and a guess at the next.
    std::string text =
        "lattice: godel\ninitial: {aa: 0.5, ab: 0.5, b: 1, f0: 0.5, r0: 0.5}\n"
        "final: [aa, ab, ba, bb, rest, f" +
        std::to_string(n) + ", r" + std::to_string(n) + "]\ntransitions:\n";
    const auto add = [&](const std::string& from, char letter, const std::string& to) {
        text += fmt::format("- [{}, {}, {}]\n", from, letter, to);
    };
    add("b", 'b', "rest");
    for (const char letter : {'a', 'b'}) {
        add("rest", letter, "rest");
        for (const char last : {'a', 'b'}) {
            for (const char next : {'a', 'b'}) add({last, letter}, letter, {letter, next});
        }
        // The nth letter from the end is a; the nth from the start is a.
        add("f0", letter, "f0");
        add(fmt::format("r{}", n), letter, fmt::format("r{}", n));
        for (std::uint32_t at = 0; at < n; ++at) {
            if (letter == 'a' || at != 0) {
                add(fmt::format("f{}", at), letter, fmt::format("f{}", at + 1));
            }
            if (letter == 'a' || at != n - 1) {
                add(fmt::format("r{}", at), letter, fmt::format("r{}", at + 1));
            }
        }
    }
    return parse(text);
}

Automaton nth_from_last(std::uint32_t n) {
    std::string text = fmt::format(
        "initial: q0\nfinal: q{}\ntransitions:\n- [q0, a, q0]\n- [q0, b, q0]\n- [q0, a, q1]\n", n);
    for (std::uint32_t at = 1; at < n; ++at) {
        text += fmt::format("- [q{0}, a, q{1}]\n- [q{0}, b, q{1}]\n", at, at + 1);
    }
    return parse(text);
}

Automaton near_one(const std::string& near, const std::string& loop, const std::string& far) {
    return parse(fmt::format(
        "lattice: product\ninitial: s\nfinal: {{p: 1, q: 1, e: {}, f: {}}}\ntransitions: "
        "[[s, a, p], [s, a, q], [p, a, p], [q, a, q, {}], [s, b, e], [s, c, f]]",
        near, far, loop));
}

}  // namespace brzo::test
