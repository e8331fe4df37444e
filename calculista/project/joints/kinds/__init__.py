"""A module for each kind of joint, named after it, whose `DETAIL` is the table that it reads."""
