"""Pictures of the ellipsoid method and the central path."""
