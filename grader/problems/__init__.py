"""Problems as data, the variants drawn from them, and their keys."""
