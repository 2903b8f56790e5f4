"""Everything that users see of a result or a key."""
