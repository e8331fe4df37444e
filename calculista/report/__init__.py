"""Results become text, data and documents. No engineering value is computed here."""
