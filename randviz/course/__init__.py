"""Everything around the lessons: a student's copies, the launcher, talks and progress."""
