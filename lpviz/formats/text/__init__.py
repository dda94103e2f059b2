"""Problems typed as on a blackboard."""
