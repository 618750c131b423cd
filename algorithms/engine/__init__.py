"""What runs a strategy: its view and coin, replay, and decision trees."""
