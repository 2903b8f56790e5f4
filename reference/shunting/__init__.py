"""What the two shunting tests share: the tables of norms, the hump's schedule, and task numbers."""
