"""The command `gray`. Its flags and output are public; the names in this package are not."""

import gc
import signal
import sys
import warnings
from typing import NoReturn

from gray.errors import BudgetError, NotProvedError, budget_message


def main() -> None:
    """Run the command, and end with one line and the status 2 on bad input."""
    sys.set_int_max_str_digits(0)  # ranks and counts may have any number of digits
    warnings.showwarning = lambda message, *_, **__: print(f"gray: {message}", file=sys.stderr)
    # Leaving by an exception lets --output remove its unfinished file.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        # Imported modules live until the exit, so looking for garbage among them is lost time.
        # Typer still imports while it parses, so `Command.invoke` starts the collector again.
        gc.disable()
        from gray.cli.app import application

        arguments = sys.argv[1:]
        app = application(arguments[0] if arguments else None)
        app(arguments, prog_name="gray")
    except KeyboardInterrupt:
        sys.exit(130)
    except NotProvedError as error:
        flag = "--seconds S" if error.timed_out else "--memory MIB"
        _fail(f"this forest is not proved best; {error.summary}. Allow more with {flag}")
    except BudgetError as error:
        _fail(budget_message(error, "", "allow more with --memory MIB"))
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}" if error.filename else error)
    except (ValueError, ImportError, MemoryError) as error:
        _fail(str(error) or "out of memory")
    finally:
        gc.enable()  # for a caller in the same process, if no command ran


def _fail(message: object) -> NoReturn:
    print(f"gray: {message}", file=sys.stderr)
    sys.exit(2)
