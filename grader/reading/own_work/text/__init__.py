"""What a piece of text says: its words, symbols, units, working and stated numbers."""
