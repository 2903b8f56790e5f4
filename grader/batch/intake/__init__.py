"""From a pile of files and a roster to each student's works."""
