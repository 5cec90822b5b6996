"""Engineering that several templates share."""
