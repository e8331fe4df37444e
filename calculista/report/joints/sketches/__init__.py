"""A module for each kind of joint, named after it, with its `TITLE` and its `views`."""
