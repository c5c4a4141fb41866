"""The exceptions, which carry Oikos's own messages."""


class OikosError(Exception):
    """Anything that Oikos refuses or fails at."""


class BadInputError(OikosError, ValueError):
    """A setting, a file or an argument is wrong. The message names it, and the mend."""


class RunFailedError(OikosError, RuntimeError):
    """Work began and could not be finished."""
