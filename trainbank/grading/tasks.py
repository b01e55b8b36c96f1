from trainbank.grading.dispatch import sweep

SWEEPS = [sweep]
