"""The library's messages speak of files and flags. Here they come to speak of arguments."""

import re

from ._memory_file import MemoryFile

Place = tuple[str, int, int]

_ADVICE = {
    r"--max-([a-z-]+)(?:, or 'limits: [^']*' in a pipeline)?": "max_{key}=",
    r"--(ignore-weights|acceptor|matrices)": "{key}=True",
    r"--project input or (output)": "project='input' or '{key}'",
    r"--dialect (\w+)": "dialect='{key}'",
    r"--project (\w+)": "project='{key}'",
    r"--(symbols|states|alphabet|shard)": "{key}=",
    r"--(from|to)\b": "format=",
    r"--set (\w+)=": "{key}=",
    r"--(set)": "{key}",
    r"--(plugins)": "brzo.load_plugins",
    r"-l (tropical)": "lattice='{key}'",
    r"-l\b(?: or the 'lattice' of a load step)?()": "lattice=",
    r"'brzo (determinize)'": "brzo.load",
    r"'brzo (check|run|report)[^']*'": "brzo.{key}",
    r"brzo::(Rational)": "fractions.Fraction",
    r"('[^']*')": "{text}",  # The user's own text stays as it is.
}


def reword(message: str) -> str:
    """Gives advice in Python's terms."""

    def replace(found: re.Match[str]) -> str:
        group = found.lastindex or 0
        wording = list(_ADVICE.values())[group - 1]
        return wording.format(key=found[group].replace("-", "_"), text=found[group])

    return re.sub(rf"(?<![\w/.-])(?:{'|'.join(_ADVICE)})", replace, message)


def locate(place: Place) -> tuple[str, Place]:
    """How a message at `place` starts, and the place if that is one in a file or text.

    The library takes an argument for a file, which it calls `<name>`.
    """
    file, line, column = MemoryFile.relocate(*place)
    if not file:
        return "", (file, 0, 0)
    if file.startswith("<") and file.endswith(">") and not line:
        return f"{file[1:-1]}: ", ("", 0, 0)
    numbers = "".join(f":{number}" for number in (line, column) if number)
    return f"{file}{numbers}: ", (file, line, column)
