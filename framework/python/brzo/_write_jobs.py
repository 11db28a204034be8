"""Writes a typed and documented function for each job of the table, from its options.

The build runs this file, for the shipped jobs: those with operands become the methods in
`_methods.py`, and the others go to `_functions.py`. A plugin's operation is written at its use.
"""

from __future__ import annotations

import importlib
import keyword
import os
import textwrap
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Entry = Mapping[str, Any]

# What the table does not say. A job that needs none of this needs no line here.
LEFT_OUT = {"expect"}  # Python has `assert`.
NAMES = {"convert": "save"}
RESULTS = {
    "best": "Words",
    "check": "Check",
    "compare": "Comparison",
    "convert": "None",
    "count": "Count",
    "equivalent": "Verdict",
    "eval": "Words",
    "included": "Verdict",
    "report": "Comparison",
    "simulation": "Simulation",
    "trace": "Trace",
}
SPECIAL = {
    "automata": ("OneOrMany[Automaton | Path]", "Automata, or files"),
    "random": ("OneOrMany[Mapping[str, Any]]", ""),
    "set": ("Mapping[str, Any]", "Values for the pipeline's vars"),
    "words": ("OneOrMany[Word]", "A word, or a list of words"),
}
TYPES = {
    "any": "Text",
    "file": "Path",
    "flag": "bool",
    "number": "int",
    "degree": "Degree",
    "method": "Choice",
}
LIMITS = {
    "max_states": ("float", "The most states of any automaton that is built"),
    "max_seconds": ("float | str", 'The most wall time, as in 2.5 or "10min"'),
    "max_memory": ("float | str", 'The most memory, in bytes or as in "2GiB"'),
    "max_degree_size": ("float", "The most bits of a computed degree"),
    "threads": ("int", "How many threads to use (default: all cores)"),
}

HEAD = '''"""Written from the table of jobs by _write_jobs.py. Do not edit."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ._calls import USUAL_METHOD, Operand, assignments, call as _call, with_options
from ._record import Result
from ._results import Check, Comparison, Count, Simulation, Trace, Verdict, Words
from ._values import Choice, Degree, OneOrMany, Path, Text, Word, as_list, limits_of
'''

METHODS = '''
if TYPE_CHECKING:
    from ._automaton import Automaton


class Methods(Operand):
    """The jobs that work on an automaton."""

    @staticmethod
    def _made_by(outcome: Result) -> Automaton:
        raise NotImplementedError
'''


@dataclass
class Parameter:
    name: str
    annotation: str
    help: str
    default: str | None = "None"

    def __str__(self) -> str:
        if self.default is None:
            return f"{self.name}: {self.annotation}"
        optional = " | None" if self.default == "None" else ""
        return f"{self.name}: {self.annotation}{optional} = {self.default}"


def identifier(name: str) -> str:
    return name.replace("-", "_") + "_" * keyword.iskeyword(name)


def parameter_for(setting: Entry) -> Parameter:
    name = identifier(setting["name"])
    annotation = "Choice" if name == "lattice" else TYPES[setting["type"]]
    if setting["count"] != "one":
        annotation = f"OneOrMany[{annotation}]"
    annotation, text = SPECIAL.get(name, (annotation, ""))
    default = repr(setting["fallback"])
    if setting["type"] == "number" and default[1:-1].isdigit():
        default = str(int(default[1:-1]))
    if setting["type"] == "flag" and not setting["fallback"]:
        default = "False"
    if (name, setting["type"], setting["count"], default) == ("method", "method", "one", "None"):
        default = "USUAL_METHOD"
    return Parameter(
        name,
        annotation,
        text or setting["summary"],
        None if setting["required"] else str(default),
    )


def settings_of(job: Entry) -> tuple[list[Entry], list[Entry]]:
    """Those that may be positional, in order, and the others.

    The first are a command's arguments, what is required, and what may stand alone in a step.
    """
    settings: dict[str, dict[str, Any]] = {}
    for setting in job["settings"]:  # A command and a step may each have their own.
        first = settings.setdefault(setting["name"], dict(setting))
        first["required"] = first["required"] and setting["required"]
    order: list[Entry] = list(settings.values())
    leading = [s for s in order if s["required"] or s["flag"][:1].isupper()]
    leading += [s for s in order[:1] if s not in leading]
    if job["operands"] == "many" or job["is_other_optional"]:  # All positional ones are automata.
        leading = []
    return leading, [setting for setting in order if setting not in leading]


def docstring(summary: str, parameters: list[Parameter]) -> str:
    entries = [
        textwrap.fill(f"{each.name}: {each.help}.", 88, subsequent_indent="    ")
        for each in parameters
        if each.help
    ]
    arguments = "\n\nArgs:\n" + textwrap.indent("\n".join(entries), "    ") + "\n"
    text = summary.removesuffix(".") + "." + arguments * bool(entries)
    return '"""' + text.replace("\\", "\\\\").replace('""', '\\"\\"') + '"""'


def function_for(job: Entry) -> str:
    leading, others = settings_of(job)
    positional = [parameter_for(setting) for setting in leading]
    keywords = [parameter_for(setting) for setting in others]
    values = {
        setting["name"]: parameter.name + " or None" * (parameter.default == "False")
        for setting, parameter in zip(leading + others, positional + keywords)
    }
    limits = LIMITS if job["has_limits"] else {}
    keywords += [Parameter(name, *limit) for name, limit in limits.items()]

    operands = {"one": "[self]", "two": "[self, other]", "many": "[self, *as_list(other), *others]"}
    if job["is_other_optional"]:
        operands["two"] = "[self] if other is None else [self, other]"
        positional.insert(0, Parameter("other", "Automaton", "The second automaton, if another"))
    elif job["operands"] == "two":
        positional.insert(0, Parameter("other", "Automaton", "The second automaton", None))
    if job["operands"] == "many":
        second = Parameter("other", "OneOrMany[Automaton]", "The second automaton, or a list", None)
        positional.insert(0, second)
        positional.append(Parameter("*others", "Automaton", "Any further ones", None))
    if leading and (leading[0]["type"], leading[0]["count"]) == ("method", "one"):
        keywords.append(Parameter("**options", "Any", "The method's options", None))
        values[leading[0]["name"]] = f"with_options({parameter_for(leading[0]).name}, options)"
    if "set" in values:
        keywords.append(Parameter("**variables", "Any", "The same as `set`", None))
        values["set"] = "assignments(set, variables)"
    entries = [f"{name!r}: {value}" for name, value in values.items()]
    if job["has_files"]:
        keywords.append(Parameter("**flags", "Any", "The flags of plugins' formats", None))
        entries.append("**flags")

    is_method = job["operands"] in operands
    star = ["*"] * (bool(keywords) and job["operands"] != "many")
    signature = [*["self"] * is_method, *map(str, positional), *star, *map(str, keywords)]
    result = "Automaton" if job["makes"] else RESULTS.get(job["name"], "Result")
    body = [
        docstring(job["summary"], positional + keywords),
        "arguments: dict[str, Any] = {" + ", ".join(entries) + "}",
        f"limits = limits_of({', '.join(f'{name}={name}' for name in limits)})",
    ]
    kind = "Result" if result in ("Automaton", "None") else result
    given = operands.get(job["operands"], "[]")
    run = f"_call({kind}, {job['name']!r}, {given}, arguments, limits)"
    if job["makes"]:
        run = f"{'self' if is_method else 'Automaton'}._made_by({run})"
    body.append(run if result == "None" else f"return {run}")
    lines = "".join(f"    {part},\n" for part in signature)
    name = NAMES.get(job["name"], identifier(job["name"]))
    indented = textwrap.indent("\n".join(body), "    ")
    return f"\ndef {name}(\n{lines}) -> {result}:\n{indented}\n"


def main(package: Path) -> None:
    os.environ.pop("BRZO_PLUGIN_PATH", None)
    core = importlib.import_module("_core")  # The package itself cannot be imported yet.
    jobs = [job for job in core.shipped_jobs() if job["name"] not in LEFT_OUT]
    functions = [job for job in jobs if job["operands"] == "none"]
    methods = "".join(function_for(job) for job in jobs if job not in functions)
    names = [job["name"] for job in functions]
    (package / "_methods.py").write_text(
        HEAD + METHODS + textwrap.indent(methods, "    "), encoding="utf-8"
    )
    (package / "_functions.py").write_text(
        f"{HEAD}from ._automaton import Automaton\n\n__all__ = {names}\n"
        + "".join("\n" + function_for(job) for job in functions),
        encoding="utf-8",
    )


if __name__ == "__main__":
    main(Path(__file__).parent)
