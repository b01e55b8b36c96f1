"""Exams: blueprints, papers and the files that a teacher prints."""
