"""The commands that are about files or about the paper, and not about one set."""

import json
import os
import subprocess
import sys
from typing import Any

from ._errors import InputError, Undecided, warn
from ._polyhedron import polyhedron_of


class Output(dict[str, Any]):
    """The JSON of a command. It is true unless a check has failed."""

    passed = True

    def __bool__(self) -> bool:
        return self.passed


def _word(value: Any) -> str:
    if isinstance(value, range) and value.step == 1:
        return f"{value.start}..{value.stop - 1}"
    return ",".join(map(str, value)) if isinstance(value, list | tuple | range) else str(value)


def command(name: str, *arguments: str | os.PathLike[str], **options: Any) -> Output:
    """Runs any command of the program, in a process of its own.

    Each keyword is an option. True is a flag, and a list or a range is spelt as the program wants.

    >>> command("dim", plants=2, demand=[5, 7])["dimension"]
    9
    """
    words = [sys.executable, "-m", "facetry", name, "--json"]
    for option, value in options.items():
        flag = "--" + option.replace("_", "-")
        if value is not None and value is not False:
            words.append(flag if value is True else f"{flag}={_word(value)}")
    if arguments:
        words += ["--", *(os.fspath(argument) for argument in arguments)]
    run = subprocess.run(
        words, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", check=False
    )
    try:
        output = Output(json.loads(run.stdout or "{}"))
    except ValueError:
        output = Output(text=run.stdout)
    output.passed = run.returncode == 0
    if run.returncode not in (0, 1, 3):
        error = InputError(run.stderr.strip().removeprefix("error: "))
        error.partial = output if run.stdout else None
        raise error
    warn(output.get("warnings", []))
    if run.returncode == 3:
        raise Undecided(run.stderr.strip().rpartition("undecided: ")[2], output)
    return output


def verify(*claims: str, **options: Any) -> Output:
    """Checks claims of Arslan, Richard and Guan, or all of them, or the folder given as `suite`."""
    return command("verify", *claims, **options)


def audit(certificate: str | os.PathLike[str], model: Any = None) -> Output:
    """Checks a certificate. With a model or a `Polyhedron`, it must be about that one alone."""
    output = command("audit", certificate)
    if output and model is not None:
        fingerprint = polyhedron_of(model)._set.result.fingerprint()
        if {part["fingerprint"] for part in output["models"]} != {fingerprint}:
            output.update(accepted=False, reason="it is not about the given model alone")
            output.passed = False
    return output
