"""What a student's page tells the teacher about an answer that is not the key."""

import re
from fractions import Fraction

from django.urls import reverse

from trainbank.grading.dispatch import sweep
from trainbank.grading.intake import Handed, Source, hand_in

BLUEPRINT = """\
title: Quiz
questions:
  - {problem: two-speed-twin-differential, parts: [nH, n6], points: 10}
  - {problem: closed-differential-worm, parts: [z4, i1H, i17, dir7], points: 10}
  - {problem: change-gears-helix, parts: [ratio, gears, error], points: 10}
"""


def test_marks_beside_another_key_are_explained_and_choices_are_translated(new_exam, client, teacher):
    exam = new_exam(1, BLUEPRINT)
    paper = exam.papers.get()
    stages, worm, helix = (one.variant for one in paper.questions.order_by("question__number"))
    valid, helix.key["gears"] = helix.key["gears"], "21/22*23/24"  # a drawn variant may have only one set
    helix.save()
    answers = {
        "1a": f"7*({stages.key['nH']})",  # the second stage is linear, so it carries the slip
        "1b": f"7*({stages.key['n6']})",
        "2d": worm.key["dir7"],
        "3b": valid,
        "3c": f"{float(Fraction(helix.key['error'])):.9f}",
    }
    hand_in(exam, [Handed(key="k", source=Source.ONLINE, student=None, paper=paper, answers=answers)])
    sweep()
    client.force_login(teacher)

    def summaries(language):
        url = reverse("student-result", args=[exam.code, paper.student_id])
        page = client.get(url, headers={"accept-language": language}).text
        return dict(re.findall(r'id="part-(\w+)"(.*?)</summary>', page, re.DOTALL))

    shown = summaries("en")
    assert [column for column in shown if "Follow-through" in shown[column]] == ["1b"]
    assert [column for column in shown if "valid too" in shown[column]] == ["3b"]
    assert [column for column in shown if "chose others" in shown[column]] == ["3c"]
    typed, key = re.findall("<code>(.*?)</code>", summaries("zh-hans")["2d"])
    assert typed == key == {"clockwise": "顺时针", "counter-clockwise": "逆时针"}[answers["2d"]]
