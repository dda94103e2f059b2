"""Methods that move through the inside of a region. They use floats."""
