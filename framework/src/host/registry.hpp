/// \file
/// The one list of all that plugins offer. Loading every shipped library would take as long as the
/// rest of a small run, so each waits until a search needs it.
#pragma once

#include <brzo/host.hpp>

#include <mutex>

namespace brzo {

/// Below, `Loaded` is `LoadedLattice`, `LoadedMethod`, `LoadedFormat` or `LoadedOperation`.
class Registry {
public:
    /// Throws `InputError` where what a user's `library` has just added takes a command or a flag.
    using Vet = std::function<void(Registry&, const std::filesystem::path& library)>;

    /// Has the library's own formats, and what is in `BRZO_PLUGIN_PATH`.
    explicit Registry(Vet vet = {});

    /// As `Host::load`.
    void load(const std::filesystem::path& path);

    /// As `Host::add_lattice`.
    template <class Loaded>
    void replace(Loaded loaded);

    /// The shipped ones come first, in an order that does not show which were needed first.
    template <class Loaded>
    const std::list<Loaded>& all();

    /// Those that have been needed so far.
    template <class Loaded>
    std::vector<const Loaded*> loaded();

    /// One that `fits`, or null. The library called `hint` is tried first.
    template <class Loaded>
    const Loaded* search(const std::function<bool(const Loaded&)>& fits,
                         std::string_view hint = {});

    /// By a name, an alias or an extension, in any case. Null where there is none.
    template <class Loaded>
    const Loaded* find(std::string_view name);

    /// The same, but it fails with the valid names.
    template <class Loaded>
    const Loaded& choose(const Options& name);

    /// One for all registries, since they share the loaded libraries.
    static std::recursive_mutex& mutex();

private:
    template <class Loaded>
    struct Shelf {
        std::list<Loaded> offered;
        /// Those whose name another has taken. A `Method` may still point to them.
        std::list<Loaded> displaced;
    };

    template <class Loaded>
    Shelf<Loaded>& shelf() {
        return std::get<Shelf<Loaded>>(shelves_);
    }

    template <class Loaded>
    const Loaded& insert(Loaded loaded);
    template <class Loaded>
    void displace_for(const Loaded& newcomer);
    /// Loads the first waiting library that `is_needed`. False where there is none.
    bool load_next(const std::function<bool(std::string_view)>& is_needed);
    /// `identity` is the same for all paths to the library.
    void load_or_warn(const std::filesystem::path& path, const std::filesystem::path& identity);
    void load_library(const std::filesystem::path& path, const std::filesystem::path& identity);
    void add(Plugin plugin, const std::filesystem::path& library);

    Vet vet_;
    /// Relative to the folder of shipped plugins.
    std::set<std::string> waiting_;
    std::set<std::filesystem::path> opened_;
    std::tuple<Shelf<LoadedLattice>, Shelf<LoadedMethod>, Shelf<LoadedFormat>,
               Shelf<LoadedOperation>>
        shelves_;
};

}  // namespace brzo
