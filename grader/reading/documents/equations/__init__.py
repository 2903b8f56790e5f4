"""Equations of every kind, written out as they would be typed."""
