from trainbank.exams.jobs import sweep_drawing, sweep_printing

# A thread each, so that a teacher who redraws a question does not wait for another's 300 solutions.
SWEEPS = [sweep_drawing, sweep_printing]
