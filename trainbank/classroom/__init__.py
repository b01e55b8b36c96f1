"""A class's pages: its students, their assignments and how they are getting on."""
