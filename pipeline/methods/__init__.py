"""The published methods, a package each. They take a Site and read no user's file."""
