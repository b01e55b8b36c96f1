"""A gear train as data, its equations and their solution."""
