"""Makes a variant's key. This is the only place where one is made."""

from collections.abc import Sequence
from fractions import Fraction

from grader.algebra.linear import Value
from grader.algebra.numbers import sign
from grader.changegears.sets import Gears, gears_text
from grader.messages import InputError, Message
from grader.problems.parameters import Values, value_of
from grader.problems.parts import Part
from grader.problems.schema import Problem
from grader.problems.values import teeth_by_concentricity, teeth_for_ratio
from grader.problems.variant import Conditions, Variant
from grader.trains.equations import MeshEquation, mesh_equation
from grader.trains.geometry import planet_set
from grader.trains.solver import solve_with
from grader.trains.statics import PowerFlow, power_flow, torques


def unsolved(problem: Problem, code: str, values: Values, parts: Sequence[str]) -> Variant:
    return Variant(problem, code, values, dict.fromkeys(parts, ""))


def solved(variant: Variant) -> Variant:
    """Fills in the key of a variant from `unsolved`, which keeps the train that it has built."""
    assert isinstance(variant.key, dict)
    variant.key.update({name: str(_answer(variant, name)) for name in variant.key})
    return variant


def _answer(variant: Variant, name: str) -> object:
    part = variant.problem.parts[name]
    match part.kind:
        case "dof":
            return variant.motion(name).dof
        case "direction":
            return _direction(variant, name, *part.bodies)
        case "teeth":
            return _teeth(variant, name)
        case "efficiency":
            return flow(variant, name).efficiency
        case "self_locking":
            return "yes" if flow(variant, name).self_locking else "no"
        case "power_flow":
            return _converted_driver(variant, name)
        case "wanted_ratio":
            return variant.job.ratio
        case "idlers":  # a right-hand thread needs the right-hand lead screw to turn with the work
            return (variant.job.pairs + (variant.thread_hand == "left")) % 2
        case "gears":
            return gears_text(_model_gears(variant))
        case "error_per_metre":
            return variant.job.error_per_metre(_model_gears(variant))
    return quantity(variant, name, part, variant.conditions(name))


def quantity(
    variant: Variant, name: str, part: Part, conditions: Conditions, equation: MeshEquation = mesh_equation
) -> Value:
    """A speed, ratio, torque or force. Other conditions or another equation give a mistaken one."""
    if part.torque or part.force:
        body = part.bodies[0]
        torque = part_torques(variant, name, conditions, equation).get(body)
        if torque is None:
            raise InputError(
                Message("crossed", "Between crossed axes there is no sign. Ask for a size or a direction.")
            )
        arms = variant.evaluated(variant.problem.setups[name].arms)
        return torque if part.torque else abs(torque) * 1000 / arms[body]
    is_true = equation is mesh_equation
    motion = variant.motion_under(conditions) if is_true else solve_with(equation, variant.train, *conditions)
    find = motion.ratio if part.is_ratio else motion.relative if part.relative else motion.speed
    value = find(*part.bodies)
    return abs(value) if part.form == "size" and isinstance(value, Fraction) else value


def part_torques(
    variant: Variant, name: str, conditions: Conditions, equation: MeshEquation = mesh_equation
) -> dict[str, Value]:
    reacting = [*variant.problem.parts[name].bodies, *variant.problem.setups[name].loaded, *conditions.held]
    return torques(variant.train, variant.applied_torques(name), reacting, *conditions[1:], equation)


def flow(variant: Variant, name: str) -> PowerFlow:
    """Each converted train's whole loss is put on its first mesh, which gives the same outside torques."""
    train, conditions = variant.train, variant.conditions(name)
    efficiency = value_of(variant.problem.setups[name].converted_efficiency or "1", variant.numbers)
    if train.symbols or not 0 < efficiency <= 1:
        raise InputError(
            Message("efficiency", "An efficiency needs numbers for teeth, and lies between 0 and 1.")
        )
    firsts = [
        basic.meshes[0].gears
        for carrier in train.carried_by.values()
        if (basic := planet_set(train, carrier))
    ]
    lossy = {mesh: efficiency for mesh in train.meshes if mesh.gears in firsts}
    driver, follower = variant.problem.parts[name].bodies
    return power_flow(train, driver, follower, conditions.held, lossy, *conditions[1:])


def central_gears(variant: Variant) -> tuple[str, str]:
    """Of the set whose flow of power is asked."""
    basic = planet_set(variant.train, next(iter(variant.train.carried_by.values())))
    assert basic
    return basic.first, basic.last


def _converted_driver(variant: Variant, name: str) -> str:
    first, last = central_gears(variant)
    return first if first in flow(variant, name).drivers.values() else last


def _direction(variant: Variant, name: str, body: str) -> str:
    motion = variant.motion(name)
    if body in motion.undetermined and variant.train.shifts:  # in neutral nothing drives it
        return "still"
    speed = motion.speed(body)
    if not isinstance(speed, Fraction):
        raise InputError(Message("symbolic", "This part needs numbers for teeth."))
    return variant.way(body, sign(speed)) if speed else "still"


def hidden_symbols(variant: Variant) -> list[str]:
    """The tooth counts that are left to the concentric conditions."""
    assert variant.problem.train
    gears = variant.problem.train.gears
    return [
        str(gears[part.teeth].teeth) for part in variant.parts.values() if part.teeth and not part.so_that
    ]


def _teeth(variant: Variant, name: str) -> int | Fraction:
    problem, part = variant.problem, variant.problem.parts[name]
    assert problem.train and part.teeth
    symbol = str(problem.train.gears[part.teeth].teeth)
    if variant.train.symbols or symbol not in variant.values:
        raise InputError(Message("symbolic", "This part needs numbers for teeth."))
    count: int | Fraction
    if part.so_that:
        count = teeth_for_ratio(problem, variant.values, symbol, part.so_that, variant.conditions(name).held)
    else:
        count = teeth_by_concentricity(problem, variant.values, hidden_symbols(variant))[symbol]
    if count != variant.numbers[symbol]:  # the other parts were solved with the drawn count
        raise InputError(
            Message("teeth-differ", "The condition for %(name)s does not give its value.", name=symbol)
        )
    return count


def _model_gears(variant: Variant) -> Gears:
    gears = (variant.design if variant.problem.design else variant.job).model_answer()
    if gears is None:
        raise InputError(Message("no-gears", "No gears were found that meet the conditions."))
    return gears
