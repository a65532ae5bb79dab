"""From a bibliography and a style to finished output."""
