"""Torsion springs: section 4.3 and annex В."""
