#pragma once

namespace brzo {

/// Has GMP throw `std::bad_alloc` where it would abort. That holds for the whole process, so it
/// is for a program to ask, not for the library.
void make_gmp_throw();

}  // namespace brzo
