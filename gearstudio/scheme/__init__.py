"""The train as frozen data; reading, checking, editing and writing its file."""
