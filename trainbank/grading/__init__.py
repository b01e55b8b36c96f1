"""Answer tables in, marks and results out."""
