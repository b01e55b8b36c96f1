"""Users' files as text, and YAML or JSON text as validated models."""
