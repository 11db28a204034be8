#include "core/text.hpp"
#include "formats/formats.hpp"
#include "formats/native/native.hpp"

namespace brzo {

LatticePtr read_lattice(const Options& choice, const std::filesystem::path& folder, Host& host,
                        Budget& budget) {
    if (choice.kind() != Options::Kind::text) return host.lattice(choice);
    const std::filesystem::path path = folder / choice.text();
    const std::string extension = extension_of(path);
    const bool has_folder = split(choice.text(), ':')[0].find('/') != std::string::npos;
    if (extension != "yaml" && extension != "yml" && extension != "json" && !has_folder) {
        return host.lattice(choice);
    }
    if (std::error_code error; !std::filesystem::is_regular_file(path, error)) {
        choice.fail("there is no lattice file " + quote(path.string()));
    }
    const Document document(Source::read(path, budget), Document::Syntax::yaml, budget);
    return host.lattice(document.root().to_options());
}

}  // namespace brzo
