"""Tagged EndNote and RIS, whose lines stand for the elements of EndNote XML."""
