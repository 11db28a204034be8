"""Turns fuzzy automata into small deterministic ones, exactly and fast.

>>> import brzo
>>> a = brzo.from_matrices([1, 0], {"x": [[0, 0.5], [0, 1]]}, [0, 1], lattice="product")
>>> d = a.determinize()
>>> len(d), d("xx")
(2, Fraction(1, 2))

Every command of `brzo` is a method of `Automaton` or a function here, under the same name.
"""

import typing as _typing

from . import _cells  # noqa: F401 (a cell that imported it could wait for a lock forever)
from . import _calls, _core, _functions
from ._algebra import Algebra
from ._automaton import Automaton, Matrices, Transition
from ._building import from_matrices, from_text, from_transitions
from ._errors import (
    BrokenLaw,
    BrzoWarning,
    CheckFailed,
    Error,
    Infinite,
    InputError,
    LimitReached,
    MissingFile,
    OutputError,
    Unsupported,
)
from ._functions import *  # noqa: F401, F403
from ._lattices import Rationals, UnitInterval, lattice
from ._plugins import load_plugins, method
from ._record import Result
from ._results import Check, Comparison, Count, Picture, Simulation, Trace, Verdict, Words

__version__ = _core.version

__all__ = [
    "Algebra",
    "Automaton",
    "BrokenLaw",
    "BrzoWarning",
    "Check",
    "CheckFailed",
    "Comparison",
    "Count",
    "Error",
    "Infinite",
    "InputError",
    "LimitReached",
    "Matrices",
    "MissingFile",
    "OutputError",
    "Picture",
    "Rationals",
    "Result",
    "Simulation",
    "Trace",
    "Transition",
    "UnitInterval",
    "Unsupported",
    "Verdict",
    "Words",
    "from_matrices",
    "from_text",
    "from_transitions",
    "lattice",
    "load_plugins",
    "method",
]
__all__ += _functions.__all__

if not _typing.TYPE_CHECKING:  # Checkers should still find a misspelt name.

    def __getattr__(name: str) -> _typing.Any:
        if function := _calls.operation(name, vars(_functions), is_method=False):
            return function
        raise AttributeError(f"module 'brzo' has no attribute {name!r}")


# Tracebacks, help and pickles then use the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
