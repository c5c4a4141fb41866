import oikos


class Cautious(oikos.Behaviour):
    """Consumes less of its wealth when unemployment is high."""

    def configure(self, parameters):
        self.fear = parameters.number("fear", 2, 0, 10, "how strongly unemployment cuts consumption")

    def consumption_fraction(self, households):
        return 0.18 * (1 - self.fear * households.unemployment)
