"""From what an author declared to a checked program."""
