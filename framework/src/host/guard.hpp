#pragma once

#include "core/quantity.hpp"

#include <brzo/automaton.hpp>

#include <filesystem>
#include <new>

namespace brzo {

/// Stands between the host and a plugin's code, so that a fault there names the plugin.
class Guard {
public:
    /// `loaded` is one of the registry's entries.
    Guard(const char* kind, const auto& loaded)
        : kind_(kind), name_(&loaded.name), library_(&loaded.path) {}

    /// Whatever `work` throws comes out as one of the errors of `error.hpp`.
    template <class Work>
    auto operator()(Work work, const Budget* budget = nullptr) const {
        try {
            return work();
        } catch (const Error&) {
            throw;
        } catch (const std::bad_alloc&) {
            throw out_of_memory(budget != nullptr ? budget->progress() : "");
        } catch (const std::exception& error) {
            blame(error.what());
        } catch (...) {
            blame("it threw something that is not an exception");
        }
    }

    void require_over(const LatticePtr& lattice, const Automaton& result) const {
        if (result.lattice() != lattice) blame("its result is over another lattice");
    }

private:
    [[noreturn]] void blame(const std::string& cause) const {
        throw Error(std::string("the ") + kind_ + " " + *name_ + " failed: " + cause,
                    {library_->string()});
    }

    const char* kind_;
    const std::string* name_;
    const std::filesystem::path* library_;
};

}  // namespace brzo
