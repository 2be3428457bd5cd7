from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ui.window import MainWindow


def install(window: "MainWindow") -> None:
    pass
