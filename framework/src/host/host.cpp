#include <brzo/host.hpp>

#include "host/choice.hpp"
#include "host/guard.hpp"
#include "host/registry.hpp"

namespace brzo {

Host::Host() : Host(std::make_shared<Registry>()) {}

void Host::load(const std::filesystem::path& path) {
    registry_->load(path);
}

void Host::add_lattice(LoadedLattice lattice) {
    registry_->replace(std::move(lattice));
}

void Host::add_method(LoadedMethod method) {
    registry_->replace(std::move(method));
}

const std::list<LoadedLattice>& Host::lattices() {
    return registry_->all<LoadedLattice>();
}

const std::list<LoadedMethod>& Host::methods() {
    return registry_->all<LoadedMethod>();
}

const std::list<LoadedFormat>& Host::formats() {
    return registry_->all<LoadedFormat>();
}

const std::list<LoadedOperation>& Host::operations() {
    return registry_->all<LoadedOperation>();
}

LatticePtr Host::lattice(const Options& choice) {
    const std::scoped_lock lock(Registry::mutex());
    const Choice chosen(choice, "name");
    const auto& loaded = registry_->choose<LoadedLattice>(chosen.name);
    chosen.check(loaded.options);
    const Options options = completed(chosen.options, loaded.options);
    LatticePtr& lattice = made_[{&loaded, label_of(loaded.name, options)}];
    try {
        if (!lattice) {
            lattice = Guard("lattice", loaded)([&] {
                return loaded.make ? loaded.make(loaded.name, options)
                                   : loaded.make_over(loaded.name, options, *this);
            });
        }
    } catch (InputError& error) {
        error.locate(choice.place());
        throw;
    }
    return lattice;
}

Method Host::default_method(const Lattice& lattice) {
    const auto is_it = [&](const LoadedLattice& loaded) { return loaded.name == lattice.name(); };
    const auto* const loaded = registry_->search<LoadedLattice>(is_it, lattice.name());
    return method(loaded != nullptr ? loaded->method : LatticeInfo().method);
}

Method Host::method(const Options& choice) {
    const Choice chosen(choice, "method");
    const auto& loaded = registry_->choose<LoadedMethod>(chosen.name);
    chosen.check(loaded.options);
    return {loaded, chosen.options};
}

}  // namespace brzo
