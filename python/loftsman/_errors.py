"""What is raised when the library refuses a call."""

from ._constants import Code


class Error(Exception):
    """A failure of the library: its `code`, and a `message` that names the cause."""

    def __init__(self, code: Code, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"{self.message} (EGADS_{self.code.name})"
