"""A user's own list of addresses, in a SQLite file."""
