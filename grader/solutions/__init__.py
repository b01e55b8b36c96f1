"""Worked solutions, generated from the equations that give the key."""
