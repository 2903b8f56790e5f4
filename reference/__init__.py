"""The railway mathematics and each course's data. Knows nothing of Excel, marks or screens."""
