"""Joints in the terminal, in JSON and in the memorial. Loaded when a project has any."""
