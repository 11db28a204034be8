import brzo

a = brzo.load("paper.yaml")                       # also lattice=, format=
b = brzo.from_matrices([1, 0], {"x": [[0, 0.5], [0, 1]]}, [0, 1], lattice="product")
c = brzo.expression("<0.5>x*", lattice="product")
d = a.determinize("brzozowski", max_seconds=10)   # raises brzo.LimitReached or brzo.Infinite
len(d), d("xx"), d(["x"])                         # 3, Fraction(1), Fraction(1, 2)
answer = a.equivalent(b)                          # true or false in an `if`; has .word and .degrees
a.union(c).reduce().save("out.svg")
brzo.compare([a], ["nerode", "minimal"]).results  # the rows of --json, as dicts
brzo.run("pipeline.yaml", input="other.yaml")

@brzo.lattice("einstein", commutative=True, strict=True)
class Einstein(brzo.UnitInterval):                # without `residuum`, some methods are Unsupported
    @staticmethod
    def multiply(x, y):
        return x * y / (2 - (x + y - x * y))

brzo.check("einstein").passed

halving = brzo.expression("(<0.5>x)*", lattice="product")
near = halving.determinize("approximate", epsilon=0.1)
assert near.outcome.live_states == 4
assert dict(halving.best(2)) == {"": 1, "x": 0.5}

family = {"states": [4, 8], "letters": 2, "density": 1.25, "samples": 5}
brzo.compare(random=family, methods=["nerode", "minimal"], jobs=2).save("out/report.html")

e = brzo.from_transitions("p", [("p", "a", "q", 0.1), ("q", "b", "p")], {"q": "1/3"}, lattice="godel")
assert str(e("aba")) == "1/10"
assert brzo.from_matrices(*e.to_matrices(), lattice=e.lattice).equivalent(e)
assert str(brzo.from_text(e.to_text(), lattice="product")("a")) == "1/30"

@brzo.lattice("hamacher", commutative=True, strict=True)
class Hamacher(brzo.UnitInterval):
    """Hamacher's family of t-norms."""

    def __init__(self, gamma):                    # an option, as in hamacher:gamma=0.5
        self.gamma = gamma

    def multiply(self, x, y):
        return x * y / (self.gamma + (1 - self.gamma) * (x + y - x * y)) if x else x

    def divide(self, x, y):                       # for x ≤ y, the z with y ⊗ z = x
        share = self.gamma + (1 - self.gamma) * y
        return x * share / (y - x * (1 - share)) if x else x

assert brzo.check("hamacher:gamma=0.5") and brzo.check("hamacher:gamma=0")
assert len(brzo.load("paper.yaml", lattice="hamacher:gamma=0.5").determinize()) == 3
