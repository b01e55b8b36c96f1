"""Measures trainbank beside its peers. docs/performance.md has the methods and the figures."""
