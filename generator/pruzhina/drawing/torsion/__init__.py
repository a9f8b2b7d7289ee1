"""The drawing of a torsion spring."""
