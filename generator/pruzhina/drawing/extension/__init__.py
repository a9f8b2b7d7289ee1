"""The drawing of an extension spring."""
