"""Accidents that a gridledger process arranges for itself, at a chosen point of its work."""

import os
import pkgutil
import resource
import signal


def kill():
    os.kill(os.getpid(), signal.SIGKILL)


def fill_disk():
    """From now on, no file can be written past its first few kilobytes."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))


def after_call(function, accident, when=lambda *arguments: True):
    """`function` is a dotted path."""
    path, _, name = function.rpartition(".")
    owner = pkgutil.resolve_name(path)
    original = getattr(owner, name)

    def replacement(*arguments, **options):
        result = original(*arguments, **options)
        if when(*arguments):
            accident()
        return result

    setattr(owner, name, replacement)
