"""Running a site: health, backup and restore."""
