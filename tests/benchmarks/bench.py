"""Times brzo as whole processes, beside foma and OpenFst and beside itself, and checks sizes."""

import argparse
import re
import sys
import tempfile
from pathlib import Path

import builds
import costs
import graded
import openfst
import peers
import weighted
import workloads
from measure import Bench, WrongResult


def parse_arguments() -> argparse.Namespace:
    sections = ["peers", "weighted", "openfst", "graded", *costs.SECTIONS]
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument(
        "folders",
        nargs="*",
        type=Path,
        metavar="FOLDER",
        help="automata to measure on, in place of generated ones",
    )
    parser.add_argument("--brzo", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--only", action="append", choices=sections, help="run just this part")
    parser.add_argument(
        "--peer", action="append", choices=["foma", "OpenFst"], help="run just this peer"
    )
    parser.add_argument(
        "--against", type=Path, metavar="BRZO", help="time another build's command, and no peer"
    )
    parser.add_argument(
        "--method",
        action="append",
        choices=[*peers.RIVALS, *weighted.OPENFST],
        help="with --against or --only weighted, just this method",
    )
    parser.add_argument("--match", default="", help="a pattern for the workloads' names")
    parser.add_argument("--runs", type=int, default=3, help="runs for a median (default 3)")
    parser.add_argument(
        "--timeout", type=float, default=20, help="seconds for one run (default 20)"
    )
    parser.add_argument("--plot", type=Path, metavar="SVG", help="draw the speed-ups")
    arguments = parser.parse_args()
    arguments.only = arguments.only or ([] if arguments.against else sections)
    if arguments.against and not arguments.against.is_file():
        parser.error(f"{arguments.against} is not a file; name the other build's bin/brzo")
    for folder in arguments.folders:
        if not folder.is_dir():
            parser.error(f"{folder} is not a folder")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory(prefix="brzo-bench-") as scratch:
        bench = Bench(arguments.brzo.resolve(), Path(scratch), arguments.runs, arguments.timeout)
        found = [
            workload
            for folder in arguments.folders
            for workload in workloads.in_folder(folder.resolve())
        ]
        chosen = [
            workload
            for workload in (found if arguments.folders else workloads.generated(bench))
            if re.search(arguments.match, workload.name)
        ]
        try:
            other = arguments.against and arguments.against.resolve()
            if not arguments.only:
                builds.compare(bench, chosen, other, arguments.method or list(peers.RIVALS))
            for section in arguments.only:
                if section == "peers":
                    for tool in arguments.peer or ["foma", "OpenFst"]:
                        peers.compare(bench, chosen, tool, arguments.plot)
                elif section == "weighted":
                    methods = arguments.method or list(weighted.OPENFST)
                    weighted.compare(bench, chosen, arguments.folders, arguments.match, methods)
                elif section == "graded":
                    graded.compare(bench, arguments.folders, other)
                elif section == "openfst":
                    openfst.compare(bench, arguments.folders)
                else:
                    costs.SECTIONS[section](bench, chosen)
        except WrongResult as error:
            sys.exit(f"bench: {error}")


if __name__ == "__main__":
    main()
