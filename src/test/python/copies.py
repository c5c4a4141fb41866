"""Python copies of built-in rules and of the manual's Java examples, which must give the same results."""

import numpy as np

import oikos


class FixedCopy(oikos.Behaviour):
    def configure(self, parameters):
        self.fraction = parameters.number("consumption-fraction", 0.16, 1e-6, 1)
        self.labour = parameters.number("labour", 0.13, 0.01, 0.99)

    def consumption_fraction(self, households):
        return self.fraction

    def next_labour(self, households):
        return self.labour


class ImitatorCopy(oikos.Behaviour):
    memory = 2
    sees = ["consumption", "income"]

    def configure(self, parameters):
        self.wait = parameters.number("wait", 100, 1)
        self.noise = parameters.number("noise", 0.01, 0, 1)

    def consumption_fraction(self, households):
        rate, consumed = households.memory(0), households.memory(1)
        first, second = households.uniform(), households.uniform()
        seen = np.nan_to_num(households.neighbours.consumption, nan=-np.inf)
        best = np.arange(len(households)), seen.argmax(axis=1)
        most, income = seen[best], households.neighbours.income[best]
        with np.errstate(divide="ignore", invalid="ignore"):
            copied = 1 - abs(1 - abs(np.clip(1 - most / income, 0, 1) + self.noise * (2 * second - 1)))
        copies = (first * self.wait < 1) & (most > consumed) & (income > 0)
        rate = np.where((rate == 0) & (consumed == 0), first, np.where(copies, copied, rate))
        # The preset imitation has these limits on the fraction.
        fraction = np.clip((1 - rate) * households.income / households.resources, 1e-6, 0.99)
        households.remember(0, rate)
        households.remember(1, fraction * households.resources)
        return fraction


class PessimistCopy(oikos.Behaviour):
    name = "pessimist"
    memory = 1
    sees = ["memory"]

    def consumption_fraction(self, households):
        households.remember(0, np.where(households.labour == 0, 1, 0.8 * households.neighbours.mean_memory(0)))
        households.record("gloom", households.memory(0))
        return 0.18 * (1 - 0.3 * households.memory(0))
