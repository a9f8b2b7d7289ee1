"""Extension springs: section 4.2 and annex Б."""
