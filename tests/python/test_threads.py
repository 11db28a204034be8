"""The GIL, Ctrl-C, threads and forks. Each runs in a process of its own, in case it hangs."""

import textwrap
from pathlib import Path

import pytest

from support import run_script

PRELUDE = """
import os, signal, threading, time
from concurrent.futures import ThreadPoolExecutor
import brzo

def nth_from_last(n):
    moves = [(0, "a", 0), (0, "b", 0), (0, "a", 1)]
    return brzo.from_transitions(0, moves + [(q, x, q + 1) for q in range(1, n) for x in "ab"], n)

@brzo.lattice("own", commutative=True, strict=True)
class Own(brzo.UnitInterval):
    def multiply(self, x, y):
        return x * y

@brzo.lattice("stuck", commutative=True)
class Stuck(brzo.UnitInterval):
    def multiply(self, x, y):
        while True:
            pass

@brzo.lattice("lawless", commutative=True)
class Lawless(Own):
    "It declares too little for a proof, so its searches never end."

@brzo.method("subsets")
def subsets(a):
    return a.explore(a.initial_vector, a.step, a.final_degree)

@brzo.method("asking")
def asking(a, method: str = "nerode"):
    return a.determinize(method)

@brzo.method("spinning")
def spinning(a):
    while True:
        pass

def endless(lattice):
    return brzo.generate(12, 2, 2, degrees=[0.5, "1/3"], lattice=lattice)
"""

LONG_CALLS = [
    "nth_from_last(40).determinize('nerode')",
    "nth_from_last(40).determinize()",
    "brzo.compare(nth_from_last(40), 'nerode', max_states=10**9, max_seconds=100)",
    "endless('lawless').determinize()",
    "endless('stuck').determinize()",
    "nth_from_last(40).determinize('asking')",
    "nth_from_last(40).determinize('subsets')",
    "nth_from_last(2).determinize('spinning')",
    "endless('stuck')('abab')",
    "brzo.compare(endless('stuck'), 'nerode', max_seconds=100)",
    "os.mkfifo('pipe'); brzo.load('pipe')",
]


def run(code):
    return run_script(PRELUDE + textwrap.dedent(code))


@pytest.mark.parametrize("call", LONG_CALLS)
def test_ctrl_c_stops_a_call_and_leaves_nothing_behind(call):
    # The timer needs the GIL, so this also shows that the call lets go of it.
    assert run(f"""
        signal.signal(signal.SIGINT, signal.default_int_handler)
        nth_from_last(1)  # A sanitizer starts a thread of its own with the first other.
        threads = len(os.listdir("/proc/self/task"))
        timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
        timer.start()
        try:
            {call}
        except KeyboardInterrupt:
            timer.join()
            print(len(nth_from_last(5).determinize()))
        while len(os.listdir("/proc/self/task")) > threads:
            time.sleep(0.01)
        try:
            os.wait()
        except ChildProcessError:
            print("no child")
    """) == "32\nno child\n"


def test_ctrl_c_spares_the_calls_of_other_threads():
    assert run("""
        signal.signal(signal.SIGINT, signal.default_int_handler)
        go_on = threading.Event()

        @brzo.lattice("waiting", commutative=True)
        class Waiting(Own):
            def multiply(self, x, y):
                while not go_on.wait(0.01):
                    pass
                return x * y

        other = ThreadPoolExecutor().submit(brzo.load("paper.yaml", lattice=Waiting).determinize,
                                            "brzozowski")
        threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            endless("stuck").determinize()
        except KeyboardInterrupt:
            go_on.set()
            print(len(other.result()))
    """) == "3\n"


def test_limits_hold_over_a_lattice_in_python():
    assert run("""
        try:
            endless("lawless").determinize(max_seconds=0.2)
        except brzo.LimitReached as reached:
            print(reached.limit)
        print(brzo.compare(endless("stuck"), "nerode", max_seconds=0.1).results[0]["status"])
    """) == "seconds\nlimit\n"


def test_threads_share_a_lattice_while_others_fork_and_define():
    assert run("""
        import sys
        sys.setswitchinterval(1e-5)

        def sizes(lattice, seed):
            a = brzo.generate(5, 2, 1.4, degrees=[0.5, 0.75, 1], seed=seed, lattice=lattice)
            brzo.lattice(f"fresh{seed}")(type("Fresh", (Own,), {}))
            cell = brzo.compare(a, ["approximate:epsilon=0.1"] , jobs=2).results[0]
            made = a.determinize("approximate", epsilon=0.05, threads=2)
            return a("abab"), len(made), cell["states"], cell["verified"]

        with ThreadPoolExecutor(6) as pool:
            own = list(pool.map(sizes, ["own"] * 24, range(24)))
        print(own == [sizes("product", seed) for seed in range(24)])
    """) == "True\n"


def test_a_method_that_never_ends_costs_one_cell():
    assert run("""
        rows = brzo.compare(nth_from_last(2), ["spinning", "subsets"], max_seconds=1).results
        print([row["status"] for row in rows])
    """) == "['limit', 'ok']\n"


def test_threads_run_methods_while_others_fork_and_replace_them():
    assert run("""
        import sys
        sys.setswitchinterval(1e-5)

        def sizes(seed):
            a = brzo.generate(5, 2, 1.4, degrees=[0.5, 1], seed=seed, lattice="godel")
            brzo.method("subsets")(subsets)
            cells = brzo.compare(a, ["subsets", "asking:method=subsets"], jobs=2).results
            made = [a.determinize(method, threads=2) for method in ("subsets", "asking", "nerode")]
            return len({*map(len, made), *(cell["states"] for cell in cells)})

        with ThreadPoolExecutor(4) as pool:
            print(set(pool.map(sizes, range(12))))
    """) == "{1}\n"


def test_a_method_may_replace_itself_and_run_comparisons():
    assert run("""
        @brzo.method("best-of")
        def best_of(a):
            brzo.method("best-of")(subsets)
            rows = brzo.compare(a, ["nerode", "minimal"]).results
            return a.determinize(min(rows, key=lambda row: row["states"])["method"])

        a = nth_from_last(3)
        print(brzo.compare(a, "best-of").results[0]["verified"], len(a.determinize("best-of")))
    """) == "True 8\n"


def test_forked_workers_can_call_and_return_automata():
    assert run("""
        import multiprocessing
        paper = brzo.load("paper.yaml", lattice="own")

        def work(method):
            return paper.determinize(method), brzo.compare(paper, method).results[0]["verified"]

        work("minimal")
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print([(str(a("x")), ok) for a, ok in pool.map(work, ["minimal", "brzozowski"])])
    """) == "[('1/2', True), ('1/2', True)]\n"


def test_a_cell_raises_while_the_module_of_its_exception_is_being_imported():
    Path("experiment.py").write_text(textwrap.dedent("""
        import brzo

        class Oops(Exception):
            pass

        @brzo.lattice("raising", commutative=True)
        class Raising(brzo.UnitInterval):
            def multiply(self, x, y):
                raise Oops("mine")

        try:
            brzo.compare("paper.yaml", "nerode", lattice=Raising)
        except Oops as error:
            print(error)
    """))
    assert run_script("import experiment") == "mine\n"


def test_what_a_cell_prints_goes_to_standard_error_and_nothing_is_repeated():
    assert run("""
        import sys
        parent, errors = os.getpid(), os.dup(2)

        @brzo.lattice("talking", commutative=True)
        class Talking(Own):
            def multiply(self, x, y):
                if os.getpid() != parent:
                    print("cell", end=" ")
                return x * y

        sys.stdout = open(1, "w", closefd=False)
        print("before")
        os.dup2(os.open("errors", os.O_CREAT | os.O_WRONLY), 2)
        brzo.compare("paper.yaml", "brzozowski", lattice=Talking)
        os.dup2(errors, 2)
    """) == "before\n"
    assert set(Path("errors").read_text().split()) == {"cell"}


@pytest.mark.parametrize("call", LONG_CALLS[:7])
def test_a_program_ends_while_a_daemon_thread_is_in_a_call(call):
    assert run(f"""
        threading.Thread(target=lambda: {call}, daemon=True).start()
        time.sleep(0.2)
        print("done")
    """) == "done\n"


def test_a_signal_handler_cannot_wait_for_the_job_that_it_interrupts():
    script = """
        import os, signal, threading, brzo
        a = brzo.load("paper.yaml")
        handled = threading.Event()

        def handle(*_):
            try:
                for action in (lambda: brzo.compare(a, "minimal"), lambda: brzo.load_plugins(".")):
                    try:
                        action()
                    except brzo.Error as error:
                        print("signal handler" in str(error))
                print(len(a.trim()))
            finally:
                handled.set()

        @brzo.method("waiting")
        def waiting(a):
            os.kill(os.getpid(), signal.SIGUSR1)
            handled.wait()
            return a

        signal.signal(signal.SIGUSR1, handle)
        a.determinize("waiting")
    """
    assert run_script(script).split() == ["True", "True", "3"]
