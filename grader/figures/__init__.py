"""Kinematic schematics, drawn from the train that the solver uses."""
