"""Pictures of forms, bases, combinations and fits."""
