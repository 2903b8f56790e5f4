"""From verdicts to root errors: what caused each, which are one, and which are serious."""
