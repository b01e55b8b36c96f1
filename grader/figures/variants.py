"""The figures of a variant: the question's, and those of its solution."""

from collections.abc import Mapping
from fractions import Fraction

from grader.algebra.numbers import sign
from grader.figures.arrangement import arranged
from grader.figures.arrangement.holding import is_placed
from grader.figures.checks import drawing_faults
from grader.figures.description import describe_quadrant, describe_train
from grader.figures.drawing import Drawing
from grader.figures.labels import add_arrow, beside_gear, round_gear
from grader.figures.quadrant import draw_quadrant
from grader.figures.schematic import is_whole
from grader.figures.svg import svg
from grader.figures.trains import draw_train, show_direction
from grader.messages import Fault, InputError, Message, Translate, raise_all
from grader.problems.conventions import marked_positive
from grader.problems.randomizer import open_variant
from grader.problems.values import train_with
from grader.problems.variant import SOURCE, Variant
from grader.trains.basic import BasicTrain
from grader.trains.model import FRAME
from grader.trains.space import sense

_DESIGN_PAIRS = 2  # as an example of the numbering; the true number would give the answer away


def _draw(variant: Variant, turning: Mapping[str, int], positive: str, translate: Translate) -> Drawing:
    """Sizes change no meaning. So if hints do not suit a rare variant's, the source's are drawn."""
    problem = variant.problem
    assert problem.train
    arrows = {**variant.turning, **({marked_positive(variant): 1} if marked_positive(variant) else {})}
    named = [
        b
        for name in variant.situation.parts
        for b in (*problem.setups[name].given, *problem.parts[name].bodies)
    ]
    shafts = {body for body in named if body in variant.train.bodies and body not in variant.train.carried_by}
    try:
        return draw_train(arranged(variant.train, shafts, arrows), turning, positive, translate, variant.held)
    except InputError:
        if variant.code == SOURCE or not is_placed(problem.train):
            raise
    values = {name: value for name, value in variant.values.items() if name not in problem.train.symbols}
    teeth = {name: value for name, value in open_variant(problem).values.items() if name not in values}
    return draw_train(train_with(problem, values | teeth), turning, positive, translate, variant.held)


def _quadrant(variant: Variant) -> tuple[int, str]:
    machine = variant.problem.change_gears
    return (variant.job.pairs, machine.machine) if machine else (_DESIGN_PAIRS, "")


def question_drawing(variant: Variant, translate: Translate = str) -> Drawing:
    if variant.problem.train:
        return _draw(variant, variant.turning, marked_positive(variant), translate)
    hand = variant.thread_hand if variant.problem.change_gears else "right"
    drawing = draw_quadrant(*_quadrant(variant), hand, translate)
    raise_all(map(Fault, drawing_faults(drawing)))
    return drawing


def figure(variant: Variant, title: str = "", translate: Translate = str) -> str:
    return svg(question_drawing(variant, translate), title, " ".join(description(variant, translate)))


def description(variant: Variant, translate: Translate = str) -> list[str]:
    if variant.problem.train:
        messages = describe_train(
            variant.train, variant.turning, marked_positive(variant), translate, variant.held
        )
    else:
        messages = describe_quadrant(*_quadrant(variant))
    return [message.render(translate).replace("'", "′") for message in messages]


def caption(variant: Variant) -> Message:
    if variant.problem.train and not is_whole(variant.train, variant.train.layout):
        return Message("half", "The half above the main axis, not to scale.")
    return Message("whole", "Not to scale.")


def basic_figure(variant: Variant, basic: BasicTrain, title: str = "", translate: Translate = str) -> str:
    """One basic train highlighted. Dashed arrows show how an epicyclic one turns with its carrier held."""
    train = variant.train
    drawing = _draw(variant, {}, "", translate)
    turns = {basic.first: 1}
    for mesh in basic.meshes if basic.carrier != FRAME else ():
        driver = next(
            turn for gear, turn in turns.items() if train.gears[gear].body == train.gears[mesh.a].body
        )
        turns[mesh.b] = driver * train.mesh_sign(mesh)
    for gear in {gear.name: gear for gear in drawing.gears}.values() if basic.carrier != FRAME else ():
        if gear.name in turns:
            turn = turns[gear.name] * (
                -1 if drawing.layered else sense(train.axis(train.gears[gear.name].centre))
            )
            add_arrow(
                drawing,
                (round_gear if gear.axis == "z" else beside_gear)(drawing, gear, turn),
                style="dashed",
            )
    bodies = {basic.carrier, *(train.gears[gear].body for gear in basic.gears)} - {FRAME}
    lit = ["arrow", *(f"gear {gear}" for gear in basic.gears), *(f"body {body}" for body in bodies)]
    return svg(drawing, title, highlight=lit)


def motion_drawing(variant: Variant, name: str, translate: Translate = str) -> Drawing | None:
    """The true direction of each body that turns about a fixed axis, where there is room to show it."""
    train, speeds = variant.train, variant.motion(name).speeds
    if not all(isinstance(speed, Fraction) for speed in speeds.values()):
        return None
    drawing = _draw(variant, variant.turning, "", translate)
    for body, speed in speeds.items():
        if speed and body not in variant.turning and (drawing.layered or body not in train.carried_by):
            show_direction(drawing, train, body, sign(speed), f"n_{train.label(body)}")
    return drawing
