#include <brzo/plugin.hpp>

namespace brzo {

void Plugin::add_lattice(LatticeInfo info, MakeLatticeOver make) {
    lattices_.push_back({std::move(info), {}, std::move(make)});
}

void Plugin::add_method(MethodInfo info, RunMethod run) {
    methods_.emplace_back(std::move(info), std::move(run));
}

void Plugin::add_method(MethodInfo info, std::function<Result(const Automaton&, Budget&)> run) {
    add_method(std::move(info),
               [run = std::move(run)](const Automaton& automaton, const Options& /*options*/,
                                      Budget& budget) { return run(automaton, budget); });
}

void Plugin::add_format(FormatInfo format) {
    formats_.push_back(std::move(format));
}

void Plugin::add_operation(OperationInfo operation) {
    operations_.push_back(std::move(operation));
}

Degree Request::degree(std::string_view name) const {
    return parse_degree(*(operands.empty() ? lattice : operands[0].lattice()), options.at(name));
}

}  // namespace brzo
