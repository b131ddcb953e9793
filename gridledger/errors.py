"""The error that the command line shows as one message, without a traceback."""


class UserError(Exception):
    """Something that the user can mend. The message names the cause and what to do."""


class RetryableError(UserError):
    """It may pass by itself, as when a service is down."""
