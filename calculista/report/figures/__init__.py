"""The memorial's vector figures. Each module draws one kind, on a `Canvas`."""
