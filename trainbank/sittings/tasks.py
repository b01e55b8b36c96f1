from trainbank.sittings.sitting import close_overdue

SWEEPS = [close_overdue]
