"""`python -m brzo`, and the wheel's `brzo`, are the command that this package was built with."""

import os
import signal
import sys
from pathlib import Path

from . import _core


def main() -> None:
    command = Path(_core.shipped_plugins()).parents[2] / "bin" / "brzo"
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(command, ["brzo", *sys.argv[1:]])


if __name__ == "__main__":
    main()
