"""The simplex family, all pivoting on one Dictionary."""
