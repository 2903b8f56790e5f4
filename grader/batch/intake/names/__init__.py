"""People's names: how they are spelled, compared, and found among other words."""
