"""Teachers' own problems, written in the browser."""
