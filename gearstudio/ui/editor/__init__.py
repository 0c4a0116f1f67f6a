"""The controls that change the train."""
