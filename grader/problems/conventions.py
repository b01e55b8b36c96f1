"""The sentences that say how a question's figure, signs and gears are to be understood."""

from collections.abc import Iterator

from grader.messages import Message
from grader.problems.keys import hidden_symbols
from grader.problems.parts import POWER_KINDS
from grader.problems.variant import SOURCE, Variant
from grader.problems.words import CLOCKWISE
from grader.trains.geometry import broken_rules


def needs_positive(variant: Variant) -> bool:
    return any(part.speed or part.relative or part.torque for part in variant.parts.values())


def marked_positive(variant: Variant) -> str:
    """The body that gets an arrow marked +, since no given direction can serve."""
    body = variant.problem.positive or CLOCKWISE
    return body if body != CLOCKWISE and needs_positive(variant) and body not in variant.turning else ""


def conventions(variant: Variant) -> Iterator[Message]:
    if variant.problem.change_gears:
        yield from _change_gears(variant)
    if not variant.problem.train:
        return
    train, parts = variant.train, variant.parts.values()
    for carrier, count in variant.planets.items():
        yield Message(
            "planets",
            "Carrier %(carrier)s holds %(count)s equally spaced planets.",
            carrier=train.label(carrier),
            count=count,
        )
    if hidden_symbols(variant):
        yield Message("one-module", "The spur gears are standard and of one module.")
    is_shifted = "profile-shift" in variant.problem.waive or variant.code == SOURCE
    broken = set(broken_rules(train)) if is_shifted and not train.symbols else set()
    if "profile-shift" in broken:
        yield Message("profile-shift", "Some gears are profile-shifted to fit the centre distance.")
    if "concentric" in broken:
        yield Message("modules", "These teeth do not all fit one module, which does not affect the answer.")
    if any(map(variant.is_formula, variant.key)):
        yield Message("formula", "Give each ratio as a formula in the tooth counts.")
    yield from _directions(variant)
    if any(part.ratio for part in parts) and variant.problem.convention == "i":
        yield Message(
            "ratio-convention",
            "A ratio $i_ab$ means $n_a$/$n_b$; it is negative when the two turn opposite ways.",
        )
    elif any(part.ratio for part in parts):
        yield Message(
            "value-convention",
            "A train value $e_ab$ means $n_b$/$n_a$, last over first; it is negative when the two turn"
            " opposite ways.",
        )
    if any(part.size_of_ratio for part in parts) and variant.problem.convention == "i":
        yield Message(
            "size-convention", "Between axes that are not parallel, $i_ab$ is the size of $n_a$/$n_b$."
        )
    elif any(part.size_of_ratio for part in parts):
        yield Message(
            "size-convention", "Between axes that are not parallel, $e_ab$ is the size of $n_b$/$n_a$."
        )
    if any(part.torque for part in parts):
        yield Message("torque", "A torque $M$ is the one applied to a member from outside, with its sign.")
    if any(part.torque or part.force for part in parts):
        yield Message("no-friction", "The train runs steadily and without friction.")
    if any(part.kind in POWER_KINDS for part in parts):
        yield Message(
            "efficiency",
            "Seen from the carrier, the power that leaves the converted train is $η0$ times the power that"
            " enters it. There is no other loss. An efficiency of zero or less means self-locking.",
        )


def _change_gears(variant: Variant) -> Iterator[Message]:
    if variant.job.pairs > 1:
        yield Message(
            "clearance",
            "Two successive pairs can be mounted if $z1$ + $z2$ > $z3$ + %(margin)s and $z3$ + $z4$ > $z2$ +"
            " %(margin)s.",
            margin=variant.job.margin,
        )
    yield Message("gear-ratio", "The gears' ratio is the driving teeth over the driven teeth.")
    if any(part.error_per_metre for part in variant.parts.values()):
        yield Message("error-size", "An error needs no sign.")


def _directions(variant: Variant) -> Iterator[Message]:
    train, positive = variant.train, variant.problem.positive or ""
    is_end_view = bool(train.layout and train.layout.view == "end")
    has_direction = any(part.direction for part in variant.parts.values())
    arrows = len(variant.turning) + bool(marked_positive(variant))
    if not is_end_view and (has_direction or arrows):
        yield Message("arrows", "A straight arrow shows how a member's side nearest to you moves.")
    if positive == CLOCKWISE and not is_end_view and (has_direction or needs_positive(variant)):
        yield Message("seen-from", "Rotation is viewed from the left.")
    if not needs_positive(variant):
        return
    if positive == CLOCKWISE:
        yield Message("positive", "Clockwise is positive. Give a direction by a sign or in words.")
    elif marked_positive(variant):
        yield Message(
            "positive",
            "The arrow marked + shows the positive direction. Give a direction by a sign or in words.",
        )
    else:
        yield Message(
            "positive",
            "The direction of %(speed)s, shown by the arrow, is positive. Give a direction"
            " by a sign or in words.",
            speed=f"$n_{train.label(positive)}$",
        )
