"""Mathematics shared by the timetable courses."""
