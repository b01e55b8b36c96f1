"""Problems, their revisions, and the variants that have been shown."""
