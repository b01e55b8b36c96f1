"""Answer sheets on paper: printed, scanned and read."""
