"""Files as people save them, and values as people type them -> the plain keys and values of a spec."""
