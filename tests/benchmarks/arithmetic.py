"""Automata of the kind that the Walnut theorem prover has to determinize."""

import itertools
import random
from typing import Iterator

# Whether t < n is settled; the carries still owed to i + t and to j + t; the word's states there.
State = tuple[bool, tuple[int, ...], tuple[int, ...]]


def unequal_factors(base: int, word_states: int, seed: int) -> str:
    """The (i, j, n) such that W[i + t] != W[j + t] for some t < n, as a .ba file.

    W is a random automatic word. A letter holds one digit of each of i, j and n, the most
    significant first, and the automaton guesses the digits of t and the carries.
    """
    draw = random.Random(seed)
    word = [[int(draw.random() * word_states) for _ in range(base)] for _ in range(word_states)]
    word[0][0] = 0  # Leading zeros change nothing.

    def sums(owed: int, at: int, t: int) -> Iterator[tuple[int, int, int]]:
        for digit, carry in itertools.product(range(base), (0, 1)):
            if (digit + t + carry) // base == owed:
                yield digit, carry, word[at][(digit + t + carry) % base]

    def moves(state: State) -> Iterator[tuple[str, State]]:
        is_less, carries, places = state
        for t, n in itertools.product(range(base), repeat=2):
            if is_less or t <= n:
                for i, j in itertools.product(*(sums(*sum_, t) for sum_ in zip(carries, places))):
                    yield f"{i[0]}.{j[0]}.{n}", (is_less or t < n, (i[1], j[1]), (i[2], j[2]))

    found: list[State] = [(False, (0, 0), (0, 0))]
    numbers = {found[0]: 0}
    lines = ["0"]
    for source, state in enumerate(found):
        for letter, target in moves(state):
            if numbers.setdefault(target, len(found)) == len(found):
                found.append(target)
            lines.append(f"{letter},{source}->{numbers[target]}")
    for number, (is_less, carries, places) in enumerate(found):
        if is_less and not any(carries) and places[0] % 2 != places[1] % 2:
            lines.append(str(number))
    return "\n".join(lines) + "\n"
