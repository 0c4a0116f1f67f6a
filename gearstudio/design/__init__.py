"""From a requirement to a train: tooth numbers, structures, distributors, open gears and load laws."""
