from trainbank.scans.dispatch import sweep

SWEEPS = [sweep]
