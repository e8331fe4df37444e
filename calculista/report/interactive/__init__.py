"""Plain data for a page that draws the model and answers questions on it. Units are kN and m."""
