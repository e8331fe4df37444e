"""Rules as something to read: one page, a whole site, JSON, or a notebook's output."""
