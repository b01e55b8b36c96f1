"""Reads a typed answer without sight of the key, then scores what was read."""
