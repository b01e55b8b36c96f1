"""What a student is told of a known mistake. It names the gears concerned, and never a value."""

from collections.abc import Sequence

from grader.messages import Message, listed, listed_gears
from grader.problems.mistakes import Mistake
from grader.problems.variant import Variant


def explain(variant: Variant, name: str, matches: Sequence[Mistake]) -> Message:
    """Its code is the first mistake's. A second that gives the same value is named as possible too."""
    first = _explain(variant, name, matches[0])
    if other := next((mistake for mistake in matches if mistake.reason != first.code), None):
        return Message(
            first.code, "%(first)s Or else: %(second)s", first=first, second=_explain(variant, name, other)
        )
    return first


def _explain(variant: Variant, name: str, mistake: Mistake) -> Message:
    if not variant.problem.train:
        return Message("inverted", "The ratio is upside down: it is driving gears over driven gears.")
    train, part = variant.train, variant.problem.parts[name]
    meshes, bodies = listed_gears(mistake.meshes), [train.label(body) for body in mistake.bodies]
    match mistake.reason:
        case "inverted" if part.is_ratio:
            a, b = map(train.label, part.bodies)
            return Message(
                "inverted", "The ratio is upside down: it is the speed of %(a)s over that of %(b)s.", a=a, b=b
            )
        case "inverted":
            return Message(
                "inverted", "The tooth ratios are upside down: the gear with more teeth turns more slowly."
            )
        case "input-sign":
            return Message(
                "input-sign",
                "Check which way %(body)s turns, and put its speed in with that sign.",
                body=bodies[0],
            )
        case "converted-sign":
            return Message(
                "converted-sign",
                "Check the sign of the converted ratio: hold carrier %(carrier)s, and follow the directions"
                " through every mesh.",
                carrier=bodies[0],
            )
        case "carrier-ignored":
            return Message(
                "carrier-ignored",
                "Carrier %(carrier)s turns, so the tooth ratios hold only for speeds relative to it.",
                carrier=listed(bodies),
            )
        case "relative-speed":
            return Message(
                "relative-speed",
                "This is the speed relative to carrier %(carrier)s. Add the carrier's own speed.",
                carrier=bodies[0],
            )
        case "internal-mesh":
            return Message(
                "internal-mesh",
                "An internal mesh (%(meshes)s) does not reverse the direction.",
                meshes=meshes,
            )
        case "worm-hand":
            return Message(
                "worm-hand",
                "Check the worm's hand in %(meshes)s, and the direction that it gives the wheel.",
                meshes=meshes,
            )
    if part.row:
        return Message(
            "wrong-member",
            "This belongs to another row of the table. Check what is engaged in %(row)s.",
            row=part.row,
        )
    return Message(
        "wrong-member", "Check which member is held and which is driven: %(body)s is held.", body=bodies[0]
    )
