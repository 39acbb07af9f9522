"""The pydantic models of a site. Nothing here reads a user's file."""
