#include "engine/infinity/spell.hpp"

#include "core/text.hpp"

#include <algorithm>

namespace brzo {

std::string spell(const std::string& name) {
    const bool is_plain = !name.empty() && printable(name) == name &&
                          name.find_first_of(" ()^'") == std::string::npos;
    return is_plain ? name : quote(name);
}

std::string join_factors(const std::vector<std::string>& factors) {
    constexpr std::ptrdiff_t long_run = 6;
    std::vector<std::string> parts;
    for (auto run = factors.begin(); run != factors.end();) {
        const auto end =
            std::find_if(run, factors.end(), [&](const auto& factor) { return factor != *run; });
        if (end - run >= long_run && run->find('^') == std::string::npos) {
            parts.push_back(*run + "^" + std::to_string(end - run));
        } else {
            parts.insert(parts.end(), run, end);
        }
        run = end;
    }
    return join(parts, " ");
}

Pattern& Pattern::letters(const Word& word) {
    for (const Letter letter : word) {
        factors_.push_back(spell(automaton_->alphabet()[index(letter)]));
    }
    return *this;
}

Pattern& Pattern::loop(const Word& word, const std::string& count) {
    const std::string inner = Pattern(*automaton_).letters(word).text();
    factors_.push_back((word.size() == 1 ? inner : "(" + inner + ")") + "^" + count);
    return *this;
}

Pattern& Pattern::lasso(const Word& before, const Word& loop, bool is_forward) {
    if (is_forward) return letters(before).loop(loop, "n");
    return this->loop({loop.rbegin(), loop.rend()}, "n").letters({before.rbegin(), before.rend()});
}

}  // namespace brzo
