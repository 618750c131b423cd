"""What ``solve`` can find, each with its text, its JSON and its certificate."""
