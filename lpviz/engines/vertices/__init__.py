"""Forms, bases and vertices: what comes before the simplex method."""
