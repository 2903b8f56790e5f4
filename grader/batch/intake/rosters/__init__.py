"""Class lists as teachers and LMSs keep them."""
