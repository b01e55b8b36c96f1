"""Exact numbers, a bounded expression parser, and mathematical notation for display."""
