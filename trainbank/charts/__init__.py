"""Charts that are also tables."""
