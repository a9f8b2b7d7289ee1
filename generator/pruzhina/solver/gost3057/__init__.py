"""ГОСТ 3057-90: disc springs and their stacks."""
