"""The kinematic scheme."""
