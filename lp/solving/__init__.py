"""Finding both sides' best strategies."""
