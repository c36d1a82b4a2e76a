"""Files that say what they are: arrays, sound, memory images and what design tools save."""
