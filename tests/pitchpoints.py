"""A second way to solve a train, which shares no code with the solver.

It reads the JSON of `generate`, passes over the signs written there, puts each mesh in space, and makes the
absolute velocities of the two gears equal at the pitch point.
"""

from fractions import Fraction

X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)


def scaled(vector, factor):
    return tuple(factor * part for part in vector)


def cross(a, b):
    return tuple(a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3))


def dot(a, b):
    return sum(p * q for p, q in zip(a, b, strict=True))


UNIT = {"x": X, "y": Y, "z": Z, "right": X, "above": Y, "left": scaled(X, -1), "below": scaled(Y, -1)}
UNIT |= {f"-{name}": scaled(UNIT[name], -1) for name in "xyz"}


def total(*terms):
    """The sum of (factor, {unknown: coefficient}) terms."""
    result = {}
    for factor, form in terms:
        for name, coefficient in form.items():
            result[name] = result.get(name, 0) + factor * coefficient
    return {name: Fraction(value) for name, value in result.items() if value and name != "frame"}


class Mechanism:
    def __init__(self, train):
        self.train, self.gears, self.carried_by = train, train["gears"], train["carried_by"]
        self.bodies = {gear["body"] for gear in self.gears.values()} | set(self.carried_by.values())
        self.bodies |= {body for pair in train.get("clutches", {}).values() for body in pair}
        self.bodies -= {"frame"}

    def axis(self, body):
        return UNIT[self.train.get("axes", {}).get(body, "x")]

    def depth(self, body):
        return 0 if body == "frame" else 1 + self.depth(self.carried_by.get(body, "frame"))

    def holder(self, *gears):
        holders = (self.carried_by.get(gear.get("axis", gear["body"]), "frame") for gear in gears)
        return max(holders, key=self.depth)

    def is_tilted(self, body):
        return body in self.carried_by and any("apex" in g for g in self.gears.values() if g["body"] == body)

    def spin(self, body, about):
        """A body's angular velocity along a vector. A bevel planet's unknown is relative to its carrier."""
        carrier = self.spin(self.carried_by[body], about) if self.is_tilted(body) else {}
        return total((dot(self.axis(body), about), {body: 1}), (1, carrier))

    def slip(self, first, second):
        """The difference of the two velocities at the pitch point."""
        a, b = sorted(
            (self.gears[first], self.gears[second]), key=lambda g: ("internal" in g, "hand" not in g)
        )
        ra, rb = a["teeth"], b["teeth"]
        if "hand" in a:  # in a turn, a right-hand screw pushes its nut back by `starts` teeth
            push = scaled(self.axis(a["body"]), -ra if a["hand"] == "right" else ra)
            contact = scaled(UNIT[a["wheel"]], -rb)
            along = self.axis(a["body"])
            return total(
                (dot(push, along), {a["body"]: 1}), (-1, self.spin(b["body"], cross(contact, along)))
            )
        if "apex" in a:  # the apex is at rest, and the origin
            fa, fb = UNIT[a["apex"]], UNIT[b["apex"]]
            lever = cross(tuple(-rb * p - ra * q for p, q in zip(fa, fb, strict=True)), cross(fa, fb))
            return total((1, self.spin(a["body"], lever)), (-1, self.spin(b["body"], lever)))
        if belt := a.get("belt") or b.get("belt"):
            return total((ra, {a["body"]: 1}), (rb if belt == "crossed" else -rb, {b["body"]: 1}))
        # On a line through the holder's axis: a's centre at some height, the pitch point, and b's centre.
        holder, centre_a = {self.holder(a, b): 1}, 7
        pitch = centre_a + ra
        centre_b = pitch - rb if "internal" in b else pitch + rb
        return total(
            (centre_a, holder),
            (pitch - centre_a, {a["body"]: 1}),
            (-centre_b, holder),
            (centre_b - pitch, {b["body"]: 1}),
        )

    def solve(self, given, joined=(), disengaged=()):
        """Each speed that is determined, and the number of freedoms left. None if there is no motion."""
        apart = [set(pair) for pair in disengaged]
        rows = [self.slip(*mesh[:2]) for mesh in self.train["meshes"] if set(mesh[:2]) not in apart]
        rows += [total((1, {a: 1}), (-1, {b: 1})) for a, b in joined]
        rows += [total((1, {body: 1}), (-Fraction(speed), {1: 1})) for body, speed in given.items()]
        solved = {}
        for row in rows:
            row = total((1, row), *((-row[name], solved[name]) for name in row if name in solved))
            if (pivot := next((name for name in row if name != 1), None)) is None:
                if row:
                    return None
                continue
            row = total((1 / row[pivot], row))
            solved = {name: total((1, old), (-old.get(pivot, 0), row)) for name, old in solved.items()}
            solved[pivot] = row
        speeds = {name: -row.get(1, Fraction(0)) for name, row in solved.items() if row.keys() <= {name, 1}}
        return speeds | {"frame": 0}, len(self.bodies - solved.keys())

    def orbits(self):
        """For each planet, its distance from its carrier's axis by each of its meshes with a central gear."""
        found = {}
        for names in (mesh for mesh in self.train["meshes"] if len(mesh) == 2):
            a, b = (self.gears[name] for name in names)
            holder = self.holder(a, b)
            planets = [g for g in (a, b) if holder != "frame" and self.holder(g) == holder]
            if len(planets) == 1:
                reach = abs(a["teeth"] - b["teeth"]) if "internal" in a | b else a["teeth"] + b["teeth"]
                found.setdefault(planets[0]["body"], []).append(reach)
        return found
