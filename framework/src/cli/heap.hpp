#pragma once

namespace brzo {

/// Sets `malloc` up for a run of the command. The library must leave that to its program.
void arrange_heap();

}  // namespace brzo
