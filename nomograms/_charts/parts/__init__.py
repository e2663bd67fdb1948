"""The parts of charts: those that several kinds share, and those of one large kind."""
