"""The algorithms. Each returns a Trace of steps and knows nothing of pictures."""
