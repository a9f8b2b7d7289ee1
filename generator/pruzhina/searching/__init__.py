"""Trying every spring that a spec allows: screened on arrays, and the best confirmed by the solver itself."""
