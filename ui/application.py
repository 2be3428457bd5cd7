"""Start Qt and show the window."""

import signal
from pathlib import Path

from PySide6.QtCore import QBuffer
from PySide6.QtWidgets import QApplication

from authoring.commands.console import read_argument
from authoring.document.atomic import write_atomically
from authoring.home import home_folder
from ui.window import MainWindow
from ui.workplace import Workplace


def run(file: str | None, screenshot: Path | None) -> int:
    document = read_argument(file) if file else None
    application = QApplication.instance() or QApplication(["bulletin-desk"])
    application.setApplicationName("Bulletin Desk")
    window = MainWindow(Workplace(home_folder()))
    if document:
        window.files.show_opened(document, Path(file) if file and file != "-" else None)
    window.show()
    if screenshot:
        for _ in range(3):
            application.processEvents()
        picture = QBuffer()
        window.grab().save(picture, "PNG")
        write_atomically(screenshot, bytes(picture.data().data()))
        return 0
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return application.exec()
