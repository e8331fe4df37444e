"""An audit as words, tables, JSON and spreadsheets."""
