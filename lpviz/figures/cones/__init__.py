"""Live figures of cones, shadows and convex sets."""
