"""Pictures of cones, shadows and convex sets."""
