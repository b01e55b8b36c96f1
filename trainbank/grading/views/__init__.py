"""The teacher's pages, a module for each."""
