"""The change-gear calculator, open to anyone."""
