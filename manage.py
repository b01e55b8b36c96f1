#!/usr/bin/env python
"""The `trainbank` command, for use in a checkout."""

import sys

from trainbank.cli import main

if __name__ == "__main__":
    sys.exit(main())
