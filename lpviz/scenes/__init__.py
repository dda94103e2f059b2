"""Plain shapes and tables, and pure functions that turn mathematics into them."""
