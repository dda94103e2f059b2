"""The answer to a model, drawn as the plan that it stands for."""
