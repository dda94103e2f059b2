"""The subgradient method, and Lagrangian relaxation, whose dual function it climbs."""
