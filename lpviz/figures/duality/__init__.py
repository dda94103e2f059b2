"""Live figures of duality, the dual simplex method and sensitivity."""
