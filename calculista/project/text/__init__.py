"""A project file as text: its syntax, and where each key is written."""
