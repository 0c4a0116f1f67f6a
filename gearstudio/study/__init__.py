"""Both methods run on one case and compared, with the notes and the narration."""
