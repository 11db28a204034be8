/// \file
/// The job that counts words.
#include "core/json.hpp"
#include "jobs/table.hpp"

#include <brzo/alphabets.hpp>
#include <brzo/format.hpp>
#include <brzo/support.hpp>

namespace brzo {
namespace {

bool reads_any_other_letter(const Automaton& automaton, Budget& budget) {
    const auto is_it = [&](Letter x) { return automaton.alphabet()[index(x)] == any_other_letter; };
    return is_open(automaton.alphabet()) &&
           std::ranges::none_of(unused_letters(automaton, budget), is_it);
}

void tell_count(Call& call) {
    const Automaton words = boolean_support(call.operand(), call.budget());
    const std::optional<mpz_class> count = count_words(words, call.budget());
    std::string text = count ? count->get_str() : "infinite";
    if (count && reads_any_other_letter(words, call.budget())) {
        call.transcript().summary(
            "the alphabet is open; with 'any other' as one letter the count would be " +
            std::exchange(text, "infinite") + "\n");
    }
    call.transcript().record()["words"] = text;
    call.transcript().result(text + "\n", &call.budget());
}

}  // namespace

Job count_job() {
    return {.name = "count",
            .summary = "Count the words of degree other than zero",
            .example = "automaton.yaml",
            .operands = Operands::one,
            .needs = require_no_cancelling,
            .run = tell_count};
}

}  // namespace brzo
