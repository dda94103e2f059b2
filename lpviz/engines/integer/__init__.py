"""Branch and bound, and cutting planes."""
