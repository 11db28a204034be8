"""Timing whole processes, and showing the figures."""

import json
import math
import os
import signal
import statistics
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, Sequence

Command = Sequence[str | Path]
# Beyond so many seconds, a run is not repeated.
LONG_RUN = 5


class WrongResult(Exception):
    """A tool gave a wrong size or failed, which fails the whole benchmark."""


@dataclass(frozen=True)
class Run:
    wall: float
    cpu: float
    peak_bytes: int
    output: str
    exit: int = 0
    timed_out: bool = False

    def json(self) -> Any:
        return json.loads(self.output)

    def __str__(self) -> str:
        if self.timed_out:
            return f"> {seconds(self.wall)}"
        return f"{seconds(self.wall)} / {seconds(self.cpu)} / {self.peak_bytes / 2**20:.0f} MiB"


@dataclass(frozen=True)
class Bench:
    brzo: Path
    scratch: Path
    runs: int
    timeout: float

    def once(
        self,
        command: Command,
        timeout: float | None = None,
        stdin: Path | None = None,
        keep_output: bool = True,
    ) -> Run:
        limit = timeout or self.timeout
        # GNU time reports the peak, since a process forked from Python would inherit Python's.
        with (
            tempfile.NamedTemporaryFile("r") as peak,
            tempfile.TemporaryFile("w+") as output,
            open(stdin or os.devnull) as source,
        ):
            start = time.perf_counter()
            process = subprocess.Popen(
                ["/usr/bin/time", "-q", "-f", "%M", "-o", peak.name, *command],
                stdin=source,
                stdout=output if keep_output else subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                cwd=self.scratch,
                start_new_session=True,
            )
            alarm = threading.Timer(limit, os.killpg, (process.pid, signal.SIGKILL))
            alarm.start()
            try:
                _, status, usage = os.wait4(process.pid, 0)
            except KeyboardInterrupt:
                os.killpg(process.pid, signal.SIGKILL)
                raise
            finally:
                wall = time.perf_counter() - start
                alarm.cancel()
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode == -signal.SIGKILL:
                return Run(limit, limit, 0, "", timed_out=True)
            output.seek(0)
            return Run(
                wall,
                usage.ru_utime + usage.ru_stime,
                1024 * int(peak.read()),
                output.read(),
                process.returncode,
            )

    def medians(self, commands: Sequence[Command], timeout: float | None = None) -> list[Run]:
        """Medians of several runs. The commands take turns, so that a slow spell hits them all."""
        rounds = [[self.once(command, timeout) for command in commands]]
        longest = max(run.wall for run in rounds[0])
        if longest > LONG_RUN or any(run.timed_out for run in rounds[0]):
            return rounds[0]
        # Short runs vary more, so they are repeated more often.
        for _ in range(self.runs * (3 if longest < 0.5 else 1) - 1):
            rounds.append([self.once(command) for command in commands])
        return [
            Run(
                statistics.median(run.wall for run in runs),
                statistics.median(run.cpu for run in runs),
                int(statistics.median(run.peak_bytes for run in runs)),
                runs[0].output,
                runs[0].exit,
            )
            for runs in zip(*rounds)
        ]

    def median(self, command: Command, timeout: float | None = None) -> Run:
        return self.medians([command], timeout)[0]

    def call(self, command: Command) -> str:
        """Runs a step that is not measured and must succeed."""
        done = subprocess.run(command, cwd=self.scratch, capture_output=True, text=True)
        if done.returncode != 0:
            raise WrongResult(f"{' '.join(map(str, command))} failed: {done.stdout}{done.stderr}")
        return done.stdout

    def determinizing(self, path: Path, method: str, *options: str) -> Command:
        return [self.brzo, "determinize", path, "-m", method, "--json", *options]

    def determinize(self, path: Path, method: str, *options: str) -> Run:
        return self.median(self.determinizing(path, method, *options))


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        raise WrongResult(f"{what}: found {found}, expected {wanted}")


def seconds(amount: float) -> str:
    return f"{amount * 1000:.3g} ms" if amount < 0.9995 else f"{amount:.3g} s"


def geometric_mean(ratios: Iterable[float]) -> float:
    logarithms = [math.log(ratio) for ratio in ratios]
    return math.exp(statistics.fmean(logarithms)) if logarithms else math.nan


def print_table(title: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """Prints Markdown that also lines up in a terminal."""
    lines = [list(header), *([str(field) for field in row] for row in rows)]
    widths = [max(3, *(len(line[column]) for line in lines)) for column in range(len(header))]
    lines.insert(1, ["-" * width for width in widths])
    print(f"\n### {title}\n")
    for line in lines:
        print("|", " | ".join(field.ljust(width) for field, width in zip(line, widths)), "|")
    print(flush=True)
