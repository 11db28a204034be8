# The .deb and the tarball that CPack makes.

set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_CONTACT "The brzo maintainers")
set(CPACK_PACKAGE_DESCRIPTION
    "Turns fuzzy automata into small deterministic ones. Lattices and methods are plugins.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS zlib1g) # It is loaded at run time, where shlibdeps cannot see.
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "graphviz, cmake, g++, libgmp-dev")
include(CPack)
