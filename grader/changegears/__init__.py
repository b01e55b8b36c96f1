"""Change gears: the sets that machines come with, mounting, and the search for a ratio."""
