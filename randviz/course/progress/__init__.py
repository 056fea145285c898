"""Find saved notebooks, read the verdicts in them, and lay those out."""
