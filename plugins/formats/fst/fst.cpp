#include "fst.hpp"

#include "common/machine.hpp"

using namespace brzo;

BRZO_PLUGIN(plugin) {
    plugin.add_format({.name = "fst",
                       .summary = "OpenFst's binary files, of Kaldi and pynini too.",
                       .extensions = {".fst"},
                       .options = arcs::label_options(false),
                       .recognizes = fst::recognizes,
                       .read = fst::read,
                       .write = fst::write,
                       .is_binary = true});
}
