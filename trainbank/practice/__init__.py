"""Practice, open to anyone."""
