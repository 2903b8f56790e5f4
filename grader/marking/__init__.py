"""From answers to one immutable result."""
