// What the Rust half of the module calls.
#pragma once

#include "rust/cxx.h"

namespace relgb {

// Singular's SModulFunctions, whose header must not meet those of cxx.
struct Registry;

// Returns the version of Singular's interpreter that the module was built for.
int32_t register_procedures(const Registry &registry);
void print_line(rust::Str line);

}  // namespace relgb
