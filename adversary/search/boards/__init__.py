"""The boards that a search looks through: their class, their small form, and how they are drawn and changed."""
