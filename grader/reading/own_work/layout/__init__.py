"""From passages and grids to mentions: each stated value with all that surrounds it."""
