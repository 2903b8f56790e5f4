"""What the courses whose teachers issue the data have in common: its form, its checks and its use."""
