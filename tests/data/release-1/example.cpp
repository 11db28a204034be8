// example.cpp
#include <brzo/engine.hpp>
#include <brzo/files.hpp>

#include <iostream>

int main() {
    try {
        brzo::Host host;
        brzo::Budget budget({.states = 100'000, .seconds = 10});

        const brzo::LatticePtr product = host.lattice("product");
        brzo::Builder builder(product, {"x"}, budget);
        const brzo::Letter x = builder.letter("x");
        const brzo::State p = builder.state("p");
        const brzo::State q = builder.state("q");
        builder.add_initial(p);
        builder.add_transition(p, x, q, product->parse("0.5"));
        builder.add_transition(q, x, q);
        builder.add_final(q, product->parse("1/3"));
        const brzo::Automaton fuzzy = std::move(builder).build();

        const brzo::Automaton crisp = host.method("minimal")(fuzzy, budget).automaton;
        std::cout << crisp.states().size() << " states; xx has degree "
                  << product->print(brzo::evaluate(crisp, {x, x}, budget)) << '\n';
        brzo::save(crisp, {"result.yaml"}, budget);
    } catch (const brzo::Error& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
