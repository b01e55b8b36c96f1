"""What a student is told of a known mistake."""

from grader.messages import Message

MISTAKES = {
    message.code: message
    for message in (
        Message("inverted", "A ratio may be upside down: check which gear drives and which is driven."),
        Message("input-sign", "Check whether the two inputs turn the same way, and give each its sign."),
        Message("converted-sign", "Check the sign of the converted train's ratio."),
        Message("carrier-ignored", "The carrier turns, so the fixed-axis rule holds only relative to it."),
        Message("relative-speed", "This is the speed relative to the carrier. Add the carrier's own."),
        Message("internal-mesh", "An internal mesh does not reverse the direction."),
        Message("worm-hand", "Check the worm's hand, and the direction that it gives the wheel."),
        Message("wrong-member", "Check which members are held, driven and joined here."),
    )
}
