"""What a teacher marks beyond the calculations: the write-up and the defence."""
