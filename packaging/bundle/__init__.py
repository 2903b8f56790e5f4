"""Builds the Windows bundle. `packaging/windows` runs it."""
