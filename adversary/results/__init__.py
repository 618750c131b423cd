"""What a tournament finds: its rows, their ranking, and the folder that holds them."""
